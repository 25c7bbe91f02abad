"""The whole import: a document's bytes to a draft spec with its tables."""

from collections.abc import Iterator, Sequence
from pathlib import PurePath

from rfreport.api import evaluate
from rfreport.common.limits import RADIOS
from rfreport.errors import InputError, quoted
from rfreport.importing import limits
from rfreport.importing.facts import Fact, Facts, find_facts
from rfreport.importing.layout import SourceDocument, clean
from rfreport.importing.no_power import explain_no_power
from rfreport.importing.omissions import note_omissions
from rfreport.importing.power_tables import ROUNDING_DB, PowerTable, select_tables
from rfreport.importing.radios import DraftRadio, describe_maximum, make_radios
from rfreport.importing.records import (
    Draft,
    DraftTable,
    Progress,
    check_count,
    document_error,
    name_pages,
    name_table_files,
    slug,
)
from rfreport.importing.spec_text import RadioEntry, spec_text
from rfreport.importing.trial import Trial, try_spec
from rfreport.tables.files.table_files import (
    OLE_SIGNATURE,
    PDF_SIGNATURE,
    RTF_SIGNATURE,
    ZIP_SIGNATURE,
)

_PICTURE_FILES = (b"\x89PNG", b"\xff\xd8\xff", b"II*\0", b"MM\0*", b"GIF8")
_UNREADABLE_ATTACHMENT = (
    "rfreport built this exhibit, but its attached inputs are damaged or of a later format. "
    "So its pages were read, which give only some of the settings."
)


def make_draft(
    data: bytes,
    name: str,
    *,
    pages: Sequence[int] | None = None,
    spec_file: str | None = None,
    progress: Progress = lambda task, done, total: None,
) -> Draft:
    """Do the work of `isolation.import_document` in this process, with no cap on its memory."""
    source = clean(name)[:150] or "document"
    document = _open_document(data, source, progress)
    if pages and not 1 <= min(pages) <= max(pages) <= len(document.texts):
        message = f"it has no page {max(pages)}; its last is {len(document.texts)}"
        raise document_error(source, message)
    pages = sorted(set(pages)) if pages else None
    spec_file = spec_file or f"{slug(PurePath(source).stem) or 'imported'}.yaml"
    attachment_notes = []
    if document.is_our_exhibit and not pages:
        # This brings in pypdf and the renderer, which are slow to import.
        from rfreport.importing.own_exhibit import restore_draft

        if draft := restore_draft(data, source, spec_file):
            return draft
        attachment_notes.append(_UNREADABLE_ATTACHMENT)

    tables, notes = select_tables(document, pages, progress)
    facts = find_facts(document.texts)
    if not tables:
        raise document_error(source, explain_no_power(document, pages, facts, notes))
    check_count(source, len(tables), limits.POWER_TABLES, "power tables")
    radios, radio_notes = make_radios(tables, facts, progress)
    check_count(source, len(radios), RADIOS, "radios")
    notes = [*radio_notes, *_higher_statements(facts.powers, tables, notes), *notes]
    notes = attachment_notes + notes
    if pages:
        notes.append(f"Tables were looked for only on {name_pages(pages)}.")

    entries = _entries(radios, facts, spec_file)
    notes += note_omissions(entries, facts)
    text = spec_text(source, facts, entries, notes)
    files = {entry.table.file: entry.table.text for entry in entries}
    trial = try_spec(spec_file, files | {spec_file: text})
    # The results do not depend on the product's name, so they are compared even without it.
    named = facts._replace(product={"name": Fact("Product", 1)})
    audit = try_spec(spec_file, files | {spec_file: spec_text(source, named, entries, ())})
    return Draft(
        file=spec_file,
        text=text,
        tables=tuple(entry.table for entry in entries),
        notes=tuple(notes),
        differences=_differences(audit),
        problems=tuple(trial.problems),
    )


def _open_document(data: bytes, name: str, progress: Progress) -> SourceDocument:
    """Open a file by what it holds, whatever its name ends in."""
    if PDF_SIGNATURE in data[:1024]:
        from rfreport.importing.pdf_file import open_pdf

        document = open_pdf(data, name, progress)
    elif data.startswith(ZIP_SIGNATURE):
        from rfreport.importing.word_file import open_word

        document = open_word(data, name)
    elif reason := _why_unreadable(data, name):
        raise document_error(name, reason)
    else:
        from rfreport.importing.text_file import open_text

        document = open_text(data, name)
    check_count(name, len(document.texts), limits.PAGES, "pages")
    check_count(name, sum(map(len, document.texts)), limits.CHARACTERS, "characters")
    return document


def _why_unreadable(data: bytes, name: str) -> str:
    suffix = PurePath(name).suffix.lower()
    if not data:
        return "the file is empty"
    if data.startswith(OLE_SIGNATURE) and "EncryptedPackage".encode("utf-16-le") in data:
        return "the file needs a password; open it, save a copy without one, and import that"
    if data.startswith((OLE_SIGNATURE, RTF_SIGNATURE)):
        return "this is an older kind of Office file; save it as .docx or PDF, and import that"
    if data.startswith(_PICTURE_FILES):
        return "this is a picture or a scan, without text; ask the lab for the PDF or Word file"
    if suffix in (".pdf", ".docx"):
        return f"the file is damaged, or is not a {suffix} file; download it again"
    return ""


def _entries(radios: Sequence[DraftRadio], facts: Facts, spec_file: str) -> list[RadioEntry]:
    files = name_table_files(spec_file, [radio.name for radio in radios])
    entries = []
    for radio in radios:
        radio.gain = _gain_for(radio.read_anyhow(), facts.gains, is_only_radio=len(radios) == 1)
        trial = radio.read_anyhow()
        maximum = describe_maximum(trial.modes)
        table = DraftTable(files[radio.name], radio.name, tuple(radio.pages), radio.text, maximum)
        entries.append(RadioEntry(radio, table, trial))
    return entries


def _gain_for(trial: Trial, gains: Sequence[Fact], is_only_radio: bool) -> Fact | None:
    """Choose the most conservative of the stated gains. Beside an EIRP, that is the lowest."""
    if not gains or (trial.gives("gain") and not is_only_radio):
        return None
    is_radiated = bool(trial.modes) and all(mode.level.kind != "power" for mode in trial.modes)
    if is_radiated and trial.gives("gain"):
        return None  # the EIRP was worked out with the table's gain, and with no other
    return (min if is_radiated else max)(gains, key=lambda gain: gain.value)


def _higher_statements(
    stated: Sequence[Fact], tables: Sequence[PowerTable], notes: Sequence[str]
) -> Iterator[str]:
    """Name powers in the text that are above all in the tables, unless a note has them already."""
    maximum_dbm = max(table.maximum_dbm for table in tables)
    higher = [fact for fact in stated if fact.value > maximum_dbm + ROUNDING_DB]
    for fact in sorted(higher, key=lambda fact: -fact.value)[:5]:
        if any(f" {fact.value:.2f} dBm" in note for note in notes):
            continue
        yield (
            f"Page {fact.page} says {quoted(fact.text, 100)}, which is higher than any power in "
            "the tables. It was not imported: check whether it should be evaluated."
        )


def _differences(trial: Trial) -> tuple[str, ...]:
    """Compare the document's own results with ours, once the draft is complete enough to load."""
    if not trial.spec:
        return ()
    try:
        result = evaluate(trial.spec)
    except InputError:
        return ()
    # An open question's finding also says how to answer, which is for `evaluate` to show.
    asked = {question.id: question.text for question in result.questions}
    return tuple(
        asked.get(finding.id or "", finding.message)
        for finding in result.findings
        if finding.code == "table-disagrees"
    )
