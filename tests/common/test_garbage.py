import gc
import weakref

import pytest

import rfreport
from rfreport.common.garbage import without_garbage_collection


def test_collection_resumes_only_after_the_outermost_pause():
    with without_garbage_collection():
        with without_garbage_collection():
            assert not gc.isenabled()
        assert not gc.isenabled()
    assert gc.isenabled()


def test_collection_resumes_after_a_refused_spec(write):
    with pytest.raises(rfreport.InputError):
        rfreport.load(write("radios: 3"))
    assert gc.isenabled()


def test_a_rendered_product_is_freed_without_a_search_for_cycles(evaluate, spec_text):
    with without_garbage_collection():
        result = evaluate(spec_text())
        rfreport.render_html(result)
        origin = weakref.ref(result.inputs.origin)
        del result
        assert origin() is None
