package dev.sluice.sequence;

import dev.sluice.access.ArgumentPattern;
import dev.sluice.access.ArgumentPatterns;
import dev.sluice.policy.Glob;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A call of one of the tools or of one of the kinds, whose arguments fit all of the patterns. */
public record Step(
    List<Glob> tools, List<Kind> kinds, List<Glob> notTools, List<ArgumentPattern> arguments) {

  boolean fits(Act act) {
    // A result's call was a step already, by its tool's name.
    boolean isNamed = isOfKind(act) || (!act.isResult() && names(tools, act.tool()));
    return isNamed
        && !names(notTools, act.tool())
        && (act.isResult() || ArgumentPatterns.mayAllFit(arguments, act.arguments()));
  }

  private boolean isOfKind(Act act) {
    for (Kind kind : kinds) {
      if (act.kinds().contains(kind)) {
        return true;
      }
    }
    return false;
  }

  private static boolean names(List<Glob> globs, @Nullable String tool) {
    for (int i = 0; tool != null && i < globs.size(); i++) {
      if (globs.get(i).matchesIgnoringCase(tool.strip())) {
        return true;
      }
    }
    return false;
  }
}
