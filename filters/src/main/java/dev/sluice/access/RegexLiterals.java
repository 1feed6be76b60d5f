package dev.sluice.access;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import dev.cel.bundle.Cel;
import dev.cel.common.ast.CelConstant;
import dev.cel.common.ast.CelExpr;
import dev.cel.common.navigation.CelNavigableAst;
import dev.cel.common.navigation.CelNavigableExpr;
import dev.cel.runtime.CelFunctionBinding;
import dev.cel.validator.CelAstValidator;
import java.util.List;
import java.util.stream.Stream;

/**
 * CEL's {@code matches}, with patterns that are checked and compiled at load. CEL's own would take
 * a pattern from traffic, compile it at every call, and check a literal by Java's syntax.
 */
final class RegexLiterals implements CelAstValidator {
  private static final int LARGEST_PROGRAM = 2_000;
  private static final LoadingCache<String, Pattern> COMPILED =
      Caffeine.newBuilder().maximumSize(4096).build(Pattern::compile);

  static List<CelFunctionBinding> bindings() {
    return Stream.of("matches", "matches_string")
        .map(
            overload ->
                CelFunctionBinding.from(
                    overload,
                    String.class,
                    String.class,
                    (text, pattern) -> COMPILED.get(pattern).matcher(text).find()))
        .toList();
  }

  @Override
  public void validate(CelNavigableAst tree, Cel cel, IssuesFactory issues) {
    tree.getRoot()
        .allNodes()
        .map(CelNavigableExpr::expr)
        .filter(node -> node.callOrDefault().function().equals("matches"))
        .forEach(node -> check(node.call().args(), issues));
  }

  private static void check(List<CelExpr> arguments, IssuesFactory issues) {
    CelExpr pattern = arguments.get(arguments.size() - 1);
    CelConstant constant = pattern.constantOrDefault();
    try {
      if (constant.getKind() != CelConstant.Kind.STRING_VALUE) {
        issues.addError(pattern.id(), "the pattern must be a string literal");
      } else if (COMPILED.get(constant.stringValue()).programSize() > LARGEST_PROGRAM) {
        issues.addError(pattern.id(), "the regular expression is too large");
      }
    } catch (PatternSyntaxException e) {
      issues.addError(pattern.id(), "not in RE2's syntax: " + e.getDescription());
    }
  }
}
