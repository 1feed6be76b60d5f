package dev.sluice.config;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;

/** Rewords the YAML parser's errors, whose own messages quote the file and so its secrets. */
public final class SyntaxErrors {
  private record Advice(Pattern cause, String text) {
    Advice(String cause, String text) {
      this(Pattern.compile(cause), text);
    }
  }

  private static final List<Advice> ADVICE =
      List.of(
          new Advice("TAB", "indent with spaces, not tabs"),
          new Advice("alias", "put a value that starts with * in quotes; it is no known alias"),
          new Advice("anchor|\\btag\\b", "put a value that starts with ! or & in quotes"),
          new Advice("escape", "\\ starts an escape inside double quotes; use single quotes"),
          new Advice("quoted scalar", "expected a closing quote"),
          new Advice(
              "cannot start any token|block scalar",
              "put a value that starts with punctuation in quotes"),
          new Advice("flow mapping", "expected , or }"),
          new Advice("flow sequence", "expected , or ]"),
          new Advice("flow node", "expected a value or a closing bracket"),
          new Advice("simple key", "expected a colon and a space after the key"),
          new Advice(
              "mapping values",
              "check the indentation, and put a value that holds \": \" in quotes"));

  private static final List<Advice> PASTED =
      List.of(
          new Advice("(?m)^```", "this is a Markdown code fence; remove the ``` lines"),
          new Advice(
              "(?m)^[ -]*+([\\w.-]++:)?\\u00A0",
              "replace the no-break space (U+00A0) with an ordinary one"));

  private SyntaxErrors() {}

  /** Names what copying from a web page leaves behind, which YAML would misread or misreport. */
  public static void checkPasted(String name, String text) throws ConfigException {
    for (Advice advice : PASTED) {
      Matcher found = advice.cause().matcher(text);
      if (found.find()) {
        throw Problems.fatal(name, FileText.lineAt(text, found.start()), advice.text());
      }
    }
  }

  /** The error with its line, and advice in place of the text. */
  public static ConfigException explain(String name, String text, RuntimeException error) {
    if (error instanceof ReaderException unreadable) {
      int index = Math.max(0, text.indexOf(unreadable.getCodePoint()));
      return Problems.fatal(
          name,
          FileText.lineAt(text, index),
          "the character U+%04X is not allowed in YAML; remove it"
              .formatted(unreadable.getCodePoint()));
    }
    if (!(error instanceof MarkedYamlEngineException marked)) {
      return Problems.fatal(name, 0, "not valid YAML");
    }
    int line = YamlDocument.line(marked.getProblemMark());
    int start = YamlDocument.line(marked.getContextMark());
    return Problems.fatal(
        name,
        line,
        "not valid YAML: "
            + advice(marked, text)
            + (start > 0 && start != line ? " (in what starts on line " + start + ")" : ""));
  }

  private static String advice(MarkedYamlEngineException error, String text) {
    int position = error.getProblemMark().map(Mark::getIndex).orElse(0);
    if (position > 0 && text.codePoints().skip(position - 1L).findFirst().orElse(0) == '$') {
      return "inside { } or [ ], put a variable in quotes, as in \"${NAME}\"";
    }
    String cause = error.getContext() + " " + error.getProblem();
    return ADVICE.stream()
        .filter(advice -> advice.cause().matcher(cause).find())
        .map(Advice::text)
        .findFirst()
        .orElse("check the indentation, quotes and brackets");
  }
}
