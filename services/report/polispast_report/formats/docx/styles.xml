{#- The children of <w:styles>, as a Jinja template. Lengths are in twips, type in half points. -#}
{%- set indent = 709 if eskd else 0 -%}
{%- set front = '<w:jc w:val="center"/>' if eskd else '' -%}
{%- set grey = '' if eskd else '<w:color w:val="555E68"/>' -%}
{%- set last_tab = '<w:tabs><w:tab w:val="right" w:leader="dot" w:pos="9921"/></w:tabs>' -%}

{%- macro style(id, paragraph='', run='', name='', base='Normal') -%}
<w:style w:type="paragraph" w:styleId="{{ id }}"{% if not name %} w:customStyle="1"{% endif %}>
  <w:name w:val="{{ name or id }}"/><w:basedOn w:val="{{ base }}"/><w:qFormat/>
  <w:pPr>{{ paragraph }}</w:pPr><w:rPr>{{ run }}</w:rPr>
</w:style>
{%- endmacro -%}

{%- macro borders(sides, size, colour='000000', space=0) -%}
{% for side in sides.split() -%}
<w:{{ side }} w:val="single" w:sz="{{ size }}" w:space="{{ space }}" w:color="{{ colour }}"/>
{%- endfor %}
{%- endmacro -%}

{%- macro boxed(sides, size, colour, fill) -%}
<w:keepLines/><w:pBdr>{{ borders(sides, size, colour, 4) }}</w:pBdr>
<w:shd w:val="clear" w:color="auto" w:fill="{{ fill }}"/>
<w:spacing w:before="160" w:after="160"/><w:ind w:left="113" w:right="113"/>
{%- endmacro -%}

{%- macro table(id, lines, margin) -%}
<w:style w:type="table" w:styleId="{{ id }}" w:customStyle="1">
  <w:name w:val="{{ id }}"/>
  <w:tblPr>
    <w:tblBorders>{{ lines }}</w:tblBorders>
    <w:tblCellMar>
      <w:left w:w="{{ margin }}" w:type="dxa"/><w:right w:w="{{ margin }}" w:type="dxa"/>
    </w:tblCellMar>
  </w:tblPr>
</w:style>
{%- endmacro -%}

<w:docDefaults>
  <w:rPrDefault><w:rPr>
    <w:rFonts w:ascii="Times New Roman" w:hAnsi="Times New Roman" w:cs="Times New Roman"/>
    <w:sz w:val="{{ 24 if eskd else 22 }}"/><w:lang w:val="{{ locale }}"/>
  </w:rPr></w:rPrDefault>
</w:docDefaults>
<w:style w:type="paragraph" w:default="1" w:styleId="Normal">
  <w:name w:val="Normal"/><w:qFormat/><w:pPr><w:widowControl/></w:pPr>
</w:style>

{{ style('Title', '<w:spacing w:before="%d" w:after="120"/>' % (3200 if eskd else 0) ~ front, '<w:b/><w:sz w:val="38"/>', 'Title') }}
{{ style('Subtitle', '<w:spacing w:after="240"/>' ~ front, grey ~ '<w:sz w:val="26"/>', 'Subtitle') }}
{{ style('Designation', '<w:spacing w:after="%d"/>' % (3000 if eskd else 240) ~ front, '<w:sz w:val="28"/>') }}
{{ style('Particular', '<w:ind w:left="2155" w:hanging="2155"/>', '<w:sz w:val="20"/>') }}
{{ style('TOCHeading', '<w:keepNext/><w:spacing w:before="240" w:after="120"/>' ~ front,
         '<w:b/><w:sz w:val="28"/>', 'TOC Heading') }}
{{ style('TOC1', last_tab, name='toc 1') }}
{{ style('TOC2', last_tab ~ '<w:ind w:left="284"/>', name='toc 2') }}
{% for size in (28, 26, 24) %}
{{ style('Heading%d' % loop.index,
         '<w:keepNext/><w:keepLines/><w:spacing w:before="300" w:after="120"/>'
         '<w:ind w:left="%d"/><w:outlineLvl w:val="%d"/>' % (indent, loop.index0),
         '<w:b/><w:sz w:val="%d"/>' % size, 'heading %d' % loop.index) }}
{% endfor %}

{{ style('BodyText', '<w:spacing w:before="60"/><w:ind w:firstLine="%d"/>' % indent, name='Body Text') }}
{{ style('Lead', '<w:keepNext/><w:keepLines/><w:spacing w:before="100"/>', base='BodyText') }}
{{ style('Remark', '<w:spacing w:before="80"/>', grey ~ '<w:sz w:val="20"/>') }}
{{ style('Equation', '<w:spacing w:before="50" w:after="50"/><w:jc w:val="center"/>') }}
{{ style('Legend', '<w:ind w:left="{0}" w:hanging="{0}"/>'.format(850 if locale == 'en-GB' else 567)) }}
{{ style('Passes', boxed('top left bottom right', 6, '000000' if eskd else '17663A', 'auto')
         ~ '<w:contextualSpacing/>') }}
{{ style('Incomplete', boxed('top left bottom right', 12, '9A6400', 'FFF8E6') ~ '<w:contextualSpacing/>') }}
{{ style('Fails', boxed('top left bottom right', 16, 'B3141C', 'FDEEEE') ~ '<w:contextualSpacing/>') }}
{{ style('Failed', boxed('top left bottom right', 12, 'B3141C', 'FDEEEE'),
         '<w:b/><w:color w:val="B3141C"/>') }}
{{ style('Warning', boxed('left', 18, '555E68', 'F4F4F4')) }}

{{ style('Figure', '<w:keepNext/><w:spacing w:before="200"/><w:jc w:val="center"/>') }}
{{ style('FigureCaption', '<w:spacing w:before="80" w:after="200"/><w:jc w:val="center"/>') }}
{{ style('Caption', '<w:keepNext/><w:spacing w:before="160" w:after="60"/>', name='caption') }}
{{ style('TableText', '<w:spacing w:before="30" w:after="30"/>', '<w:sz w:val="20"/>') }}
{{ style('TableHead', '<w:keepNext/>', ('' if eskd else '<w:b/>') ~ '<w:sz w:val="17"/>', base='TableText') }}
{{ style('TableBar', '<w:tabs><w:tab w:val="right" w:pos="1480"/></w:tabs>', base='TableText') }}
{{ style('AfterTable', '<w:spacing w:line="140" w:lineRule="exact"/>') }}

{{ style('Footer', '<w:tabs><w:tab w:val="right" w:pos="9921"/></w:tabs>', grey ~ '<w:sz w:val="18"/>', 'footer') }}
{{ style('TitleBlock', '<w:ind w:left="14"/>', '<w:i/><w:sz w:val="20"/>') }}
{{ style('Hairline', '<w:spacing w:line="20" w:lineRule="exact"/>', '<w:sz w:val="2"/>') }}

{% set grid = borders('top left bottom right insideH insideV', 4) %}
{{ table('Layout', '', 0) }}
{{ table('Form', grid, 40) }}
{{ table('Data', grid if eskd else borders('bottom insideH', 4, 'BEBEBE'), 70) }}
