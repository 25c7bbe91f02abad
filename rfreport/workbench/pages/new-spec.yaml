{% set values = form.values %}
# Indented lines belong to the one above them.
# Every figure needs its unit.
product:
{% for key in ("name", "model", "applicant", "fcc_id", "ic_id") if values.get(key) %}
  {{ key }}: {{ values[key] | yaml }}
{% endfor %}

rules: {{ (form.rules if form.rules[1:] else form.rules[0]) | yaml }}
separation: {{ values.separation | yaml }}
body: {{ values.body | yaml }}
{% if form.radios > 1 %}
simultaneous: {{ values.simultaneous | yaml }}
{% endif %}

radios:
{% for number in range(form.radios) %}
{% set radio = form.radio(number) %}
  - name: {{ radio.name | yaml }}
  {% if radio.kind == "table" and radio.frequencies %}
    band: {{ radio.frequencies | yaml }}
  {% endif %}
  {% for key in ("gain", "mimo", "tolerance") if radio[key] %}
    {{ key }}: {{ radio[key] | yaml }}
  {% endfor %}
  {% if radio.kind != "table" %}
    modes:
      - name: {{ radio.name | yaml }}
        frequencies: {{ radio.frequencies | yaml }}
        {{ radio.kind }}: {{ radio.power | yaml }}
  {% endif %}
{% endfor %}
