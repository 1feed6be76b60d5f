package dev.sluice.access;

import dev.sluice.policy.Glob;
import java.util.List;

/** What a rule is about. Its methods, if it has any, narrow the things that it names. */
public record Targets(
    List<Glob> tools, List<TextPattern> resources, List<Glob> prompts, List<Glob> methods) {

  private boolean namesThings() {
    return !(tools.isEmpty() && resources.isEmpty() && prompts.isEmpty());
  }

  Match match(Use use, Action action) {
    Match method = byName(methods, use.method());
    if (use.kind() == Use.Kind.METHOD) {
      // To deny one tool by "tools/*" is not to deny tools/list.
      return namesThings() && action != Action.ALLOW ? Match.NO : method;
    }
    if (!namesThings() || (method == Match.NO && !methods.isEmpty())) {
      return method;
    }
    Match thing = thing(use);
    return methods.isEmpty() ? thing : thing.and(method);
  }

  private Match thing(Use use) {
    if (use.kind() == Use.Kind.TOOL || use.kind() == Use.Kind.PROMPT) {
      return byName(use.kind() == Use.Kind.TOOL ? tools : prompts, use.name());
    }
    if (resources.isEmpty()) {
      return Match.NO;
    }
    String uri = use.kind() == Use.Kind.TEMPLATE ? withStars(use.name()) : use.name();
    Match all = TextPattern.anyOf(resources, new Readings(uri));
    if (all != Match.NO
        || uri.equals(use.name())
        || resources.stream().noneMatch(pattern -> pattern.overlaps(uri))) {
      return all;
    }
    // Only some of the template's URIs fit. Completing it would give away the names of the others.
    return use.stage() == Use.Stage.LISTED ? Match.OPEN : Match.DOUBT;
  }

  /** Some servers ignore case and surrounding space when they look a name up. */
  private static Match byName(List<Glob> globs, String name) {
    Match best = Match.NO;
    for (Glob glob : globs) {
      if (glob.matches(name)) {
        return Match.YES;
      }
      if (glob.matchesIgnoringCase(Readings.upTo(name, "\0").strip())) {
        best = Match.DOUBT;
      }
    }
    return best;
  }

  private static String withStars(String template) {
    StringBuilder glob = new StringBuilder();
    int at = 0;
    for (int open = template.indexOf('{'); open >= 0; open = template.indexOf('{', at)) {
      int close = template.indexOf('}', open);
      if (close < 0) {
        break;
      }
      glob.append(template, at, open).append('*');
      at = close + 1;
    }
    return glob.append(template, at, template.length()).toString();
  }
}
