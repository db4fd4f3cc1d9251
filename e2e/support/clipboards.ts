// Written for these tests, in the structure that each program gives its HTML on the clipboard.

const wordItem = (list, level, marker, text) =>
  `<p class=MsoListParagraphCxSpMiddle style='text-indent:-.25in;mso-list:l${list} level${level} lfo1'><![if !supportLists]><span
style='font-family:Symbol'><span style='mso-list:Ignore'>${marker}<span style='font:7.0pt "Times New Roman"'>&nbsp;&nbsp;
</span></span></span><![endif]>${text}<o:p></o:p></p>\n\n`;
const wordCell = (text, span = "") =>
  `<td width=301 ${span} valign=top style='border:solid windowtext 1.0pt'>\n<p class=MsoNormal>${text}<o:p></o:p></p>\n</td>`;

export const WORD = `<html xmlns:o="urn:schemas-microsoft-com:office:office"><head><meta name=ProgId content=Word.Document>
<!--[if gte mso 9]><xml><o:OfficeDocumentSettings></o:OfficeDocumentSettings></xml><![endif]-->
<style><!-- p.MsoNormal {margin:0cm;} @list l0:level1 {mso-level-number-format:bullet;} --></style></head>
<body lang=EN-GB><!--StartFragment-->
<h1><a name="_Toc1">Spring list</a><o:p></o:p></h1>
<p class=MsoNormal>Read <a href="https://example.com/terms">the
terms</a><span class=MsoCommentReference><a class=msocomanchor href="#_msocom_1">[A1]</a></span> <span class=msoDel><del>soon</del></span><span
style='color:red'>today</span>, or <a href="file:///C:/plan.docx">the plan</a>.<o:p></o:p></p>
<p class=MsoNormal><o:p>&nbsp;</o:p></p>
${wordItem(0, 1, "·", "Novels")}${wordItem(0, 2, "o", "Crime")}${wordItem(0, 1, "·", "Poems")}
${wordItem(1, 1, "3.", "Order")}${wordItem(1, 2, "a.", "Pay")}
<p class=MsoNormal><img width=10 height=10 src="file:///C:/Temp/clip_image001.png"><o:p></o:p></p>
<table class=MsoTableGrid border=1><tr>${wordCell("<b>Land</b>")}${wordCell("<b>Days</b>")}</tr>
<tr>${wordCell("Japan")}${wordCell("&nbsp;")}</tr><tr>${wordCell("Ask us", "colspan=2")}</tr></table>
<div style='mso-element:comment-list'><hr class=msocomoff><div style='mso-element:comment'><p class=MsoCommentText>Too blunt?</p></div></div>
<!--EndFragment--></body></html>`;

const run = (text, style = "") =>
  `<span style="font-size:11pt;font-family:Arial,sans-serif;color:#000000;background-color:transparent;font-weight:400;text-decoration:none;vertical-align:baseline;white-space:pre-wrap;${style}">${text}</span>`;
const line = (content) => `<p dir="ltr" style="line-height:1.38;margin-top:0pt;">${content}</p>`;
const docsItem = (level, text) => `<li dir="ltr" aria-level="${level}">${line(run(text))}</li>`;
const docsRow = (style, ...cells) =>
  `<tr style="height:0pt">${cells.map((text) => `<td style="padding:5pt;">${line(run(text, style))}</td>`).join("")}</tr>`;

export const GOOGLE_DOCS = [
  '<meta charset="utf-8"><b style="font-weight:normal;" id="docs-internal-guid-0a1b2c3d-7fff">',
  line(
    `${run("Read ", "font-style:italic;")}<a href="https://example.com/terms" style="text-decoration:none;">${run("the terms", "color:#1155cc;text-decoration:underline;")}</a>`,
  ),
  `<br><ol>${docsItem(1, "Order")}<ul>${docsItem(2, "Online")}</ul>${docsItem(1, "Pay")}</ol><br>`,
  '<div dir="ltr" align="left"><table style="border:none;"><colgroup><col width="300"><col width="300"></colgroup><tbody>',
  `${docsRow("font-weight:700;", "Land", "Days")}${docsRow("", "Japan", "5")}</tbody></table></div>`,
  '</b><br class="Apple-interchange-newline">',
].join("");
