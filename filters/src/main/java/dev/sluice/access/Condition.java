package dev.sluice.access;

import static java.util.Objects.requireNonNull;

import dev.cel.common.CelAbstractSyntaxTree;
import dev.cel.common.CelErrorCode;
import dev.cel.common.CelIssue;
import dev.cel.common.CelOptions;
import dev.cel.common.CelSourceLocation;
import dev.cel.common.CelValidationException;
import dev.cel.common.types.SimpleType;
import dev.cel.compiler.CelCompiler;
import dev.cel.compiler.CelCompilerBuilder;
import dev.cel.compiler.CelCompilerFactory;
import dev.cel.extensions.CelExtensions;
import dev.cel.extensions.CelStringExtensions;
import dev.cel.parser.CelStandardMacro;
import dev.cel.runtime.CelEvaluationException;
import dev.cel.runtime.CelRuntime;
import dev.cel.runtime.CelRuntimeFactory;
import dev.cel.runtime.CelStandardFunctions;
import dev.cel.runtime.CelUnknownSet;
import dev.cel.validator.CelValidator;
import dev.cel.validator.CelValidatorFactory;
import dev.cel.validator.validators.DurationLiteralValidator;
import dev.cel.validator.validators.TimestampLiteralValidator;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Origin;
import dev.sluice.policy.Policy;
import java.util.stream.Collectors;

/** A rule's CEL expression. CEL is loaded with this class, so only if a rule has one. */
public final class Condition {
  private static final CelOptions OPTIONS =
      CelOptions.current()
          .enableHeterogeneousNumericComparisons(true)
          .maxExpressionCodePointSize(10_000)
          .comprehensionMaxIterations(10_000)
          .build();

  /** Those whose result is never much larger than their input. */
  private static final CelStringExtensions STRINGS =
      CelExtensions.strings(
          CelStringExtensions.Function.LOWER_ASCII,
          CelStringExtensions.Function.UPPER_ASCII,
          CelStringExtensions.Function.TRIM,
          CelStringExtensions.Function.SPLIT,
          CelStringExtensions.Function.SUBSTRING);

  private static final CelCompiler COMPILER = compiler();

  // The newer runtime walks all of a map whenever it is named, which would convert every argument.
  private static final CelRuntime RUNTIME =
      CelRuntimeFactory.legacyCelRuntimeBuilder()
          .setOptions(OPTIONS)
          .setStandardEnvironmentEnabled(false)
          .setStandardFunctions(
              CelStandardFunctions.newBuilder()
                  .excludeFunctions(CelStandardFunctions.StandardFunction.MATCHES)
                  .build())
          .addFunctionBindings(RegexLiterals.bindings())
          .addLibraries(STRINGS)
          .build();

  private static final CelValidator LITERALS =
      CelValidatorFactory.standardCelValidatorBuilder(COMPILER, RUNTIME)
          .addAstValidators(
              new RegexLiterals(),
              DurationLiteralValidator.INSTANCE,
              TimestampLiteralValidator.INSTANCE)
          .build();

  /** An expression has no answer. CEL's own message may quote traffic, so it is dropped. */
  static final class FailedException extends Exception {
    private static final long serialVersionUID = 1L;

    FailedException(String clause) {
      super(clause, null, false, false);
    }

    String clause() {
      return requireNonNull(getMessage());
    }
  }

  private final CelRuntime.Program program;

  /**
   * Compiles an expression, and checks its types.
   *
   * @throws IllegalArgumentException with what is wrong in it, and where
   */
  public Condition(String expression) {
    try {
      CelAbstractSyntaxTree tree =
          LITERALS.validate(COMPILER.compile(expression).getAst()).getAst();
      program = RUNTIME.createProgram(tree);
    } catch (CelValidationException e) {
      throw new IllegalArgumentException(
          e.getErrors().stream()
              .limit(3)
              .map(Condition::describe)
              .collect(Collectors.joining("; ")),
          e);
    } catch (CelEvaluationException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
    rehearse();
  }

  private static CelCompiler compiler() {
    CelCompilerBuilder builder =
        CelCompilerFactory.standardCelCompilerBuilder()
            .setOptions(OPTIONS)
            .setStandardMacros(CelStandardMacro.STANDARD_MACROS)
            .addLibraries(STRINGS)
            .setResultType(SimpleType.BOOL);
    Evaluation.TYPES.forEach(builder::addVar);
    return builder.build();
  }

  private static String describe(CelIssue issue) {
    CelSourceLocation at = issue.getSourceLocation();
    String message = issue.getMessage().replace(" (in container '')", "");
    return at.getLine() < 1
        ? message
        : "at %d:%d, %s".formatted(at.getLine(), at.getColumn() + 1, message);
  }

  /** Loads the interpreter now, and not on an event loop. */
  private void rehearse() {
    try {
      match(
          Use.ofMethod(""),
          new Exchange(Policy.named("").build(), new Origin("", "", "", "", ""), ""));
    } catch (FailedException expected) {
      // Most expressions want arguments.
    }
  }

  Match match(Use use, Exchange exchange) throws FailedException {
    Evaluation evaluation = new Evaluation(use, exchange);
    Object result;
    try {
      result = program.trace(evaluation, evaluation);
    } catch (CelEvaluationException e) {
      throw new FailedException(clause(e, evaluation));
    }
    if (evaluation.isOverBudget()) {
      throw new FailedException(Evaluation.TOO_COSTLY);
    }
    if (result instanceof Boolean holds) {
      return Match.of(holds);
    }
    if (result instanceof CelUnknownSet && use.stage() != Use.Stage.REQUESTED) {
      return Match.OPEN;
    }
    throw new FailedException("it is neither true nor false");
  }

  private static String clause(CelEvaluationException failure, Evaluation evaluation) {
    if (evaluation.isOverBudget()
        || failure.getErrorCode() == CelErrorCode.ITERATION_BUDGET_EXCEEDED) {
      return Evaluation.TOO_COSTLY;
    }
    if (failure.getCause() instanceof AmbiguousException) {
      return "a key is in another spelling";
    }
    return switch (failure.getErrorCode()) {
      case ATTRIBUTE_NOT_FOUND, INDEX_OUT_OF_BOUNDS -> "a value is missing";
      case OVERLOAD_NOT_FOUND -> "a value has another type";
      default -> "a value is of no use to it";
    };
  }
}
