package ngk.internal.frontend.report;

import java.util.List;

/** A fragment of HTML that takes its colours and fonts from the page. All text is escaped. */
final class Html {
  private static final int MOST_ROWS = 30;

  private final StringBuilder body = new StringBuilder();

  /**
   * Escapes HTML. Dollars are escaped too, for MathJax, and backticks for any Markdown around the
   * fragment.
   */
  private static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;")
        .replace("$", "&#36;")
        .replace("`", "&#96;")
        .replaceAll("\\p{Cntrl}", " ");
  }

  /** The first line in bold, and the others under it. */
  Html heading(String lines) {
    List<String> all = lines.lines().map(Html::escaped).toList();
    body.append("<p><strong>").append(all.get(0)).append("</strong>");
    all.stream().skip(1).forEach(line -> body.append("<br>").append(line));
    body.append("</p>\n");
    return this;
  }

  Html paragraphs(String label, List<String> texts) {
    texts.forEach(text -> body.append("<p><em>" + label + "</em> " + escaped(text) + "</p>\n"));
    return this;
  }

  /** A table with its first rows, or nothing if it has none. */
  Html table(String caption, TextTable table) {
    List<List<String>> rows = table.rows();
    if (rows.size() == 1) {
      return this;
    }
    int hidden = rows.size() - 1 - MOST_ROWS;
    body.append("<table style=\"margin:0 0 1em 0;width:auto\">\n")
        .append("<caption style=\"caption-side:top;text-align:left;white-space:nowrap\">")
        .append(escaped(caption + (hidden > 0 ? " (" + hidden + " more are not shown)" : "")))
        .append("</caption>\n<thead>")
        .append(row("th", rows.get(0)))
        .append("</thead>\n<tbody>\n");
    rows.stream().skip(1).limit(MOST_ROWS).forEach(cells -> body.append(row("td", cells) + "\n"));
    body.append("</tbody>\n</table>\n");
    return this;
  }

  private static String row(String tag, List<String> cells) {
    StringBuilder row = new StringBuilder("<tr>");
    for (int c = 0; c < cells.size(); c++) {
      String style = "text-align:" + (c == 0 ? "left" : "right") + ";padding:0.2em 0.8em";
      row.append(
          "<" + tag + " style=\"" + style + "\">" + escaped(cells.get(c)) + "</" + tag + ">");
    }
    return row + "</tr>";
  }

  @Override
  public String toString() {
    return "<div class=\"ngk-fit tex2jax_ignore mathjax_ignore\">\n" + body + "</div>\n";
  }
}
