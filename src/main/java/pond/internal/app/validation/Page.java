package pond.internal.app.validation;

import java.util.List;

/** The report's HTML. The first line of each section is its entry in the table of contents. */
final class Page {
  static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <meta charset="utf-8">
      <title>pond validation</title>
      """;

  private static final String STYLE =
      """
      <style>
      body { font: 16px/1.5 sans-serif; max-width: 62em; margin: 2em auto; padding: 0 1em }
      img { max-width: 100% }
      table { border-collapse: collapse }
      td, th { border-bottom: 1px solid #ddd; padding: 0.15em 1em 0.15em 0; text-align: left }
      section { margin-top: 3em }
      section > .entry { font-size: 1.5em; font-weight: bold }
      .entry a { color: inherit }
      .pass { color: #00724f } .FAIL { color: #c00; font-weight: bold } .reported { color: #666 }
      </style>
      <h1>pond validation</h1>
      """;

  private Page() {}

  static String of(List<String> sections) {
    StringBuilder page = new StringBuilder(HEAD + STYLE);
    sections.forEach(section -> page.append(section.lines().findFirst().orElse("") + "\n"));
    sections.forEach(section -> page.append("<section>\n" + section + "</section>\n"));
    return page + "</html>\n";
  }

  static String section(Experiment experiment, Findings findings) {
    String name = experiment.name();
    StringBuilder html = new StringBuilder();
    html.append("<div class=\"entry\">" + verdict(findings.failures().isEmpty() ? "pass" : "FAIL"));
    html.append(" " + link("#" + name, experiment.title()) + "</div>\n");
    html.append("<p id=\"" + name + "\"><code>pond validate " + name + "</code></p>\n");
    findings.paragraphs().forEach(text -> html.append("<p>" + escape(text) + "</p>\n"));
    html.append("<table>\n<tr><th>Check<th>Found<th>Must be<th>Verdict\n");
    for (Check check : findings.checks()) {
      html.append("<tr><td>" + escape(check.subject()) + "<td>" + check.shownValue());
      html.append("<td>" + escape(check.target()) + "<td>" + verdict(check.verdict()) + "\n");
    }
    html.append("</table>\n<p>Numbers: " + link(name + "/checks.csv", "checks.csv"));
    for (String stem : findings.tables().keySet()) {
      html.append(", " + link(name + "/" + stem + ".csv", stem + ".csv"));
    }
    html.append("</p>\n");
    for (String stem : findings.figures().keySet()) {
      html.append("<img src=\"" + name + "/" + stem + ".png\" alt=\"" + stem + "\">\n");
    }
    return html.toString();
  }

  private static String verdict(String word) {
    return "<span class=\"" + word + "\">" + word + "</span>";
  }

  private static String link(String address, String text) {
    return "<a href=\"" + address + "\">" + escape(text) + "</a>";
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
