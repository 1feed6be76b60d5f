package dev.sluice.schema;

import com.networknt.schema.ExecutionConfig;
import com.networknt.schema.ExecutionContext;
import com.networknt.schema.SchemaException;
import java.time.Duration;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The work that one validation may take. A few references can make a schema loop, or double its
 * work at each level, so every step of the validator is counted.
 */
final class Budget extends ExecutionContext {
  /** Ends a validation. Of any other exception, the validator logs text from traffic. */
  static final class Spent extends SchemaException {
    private static final long serialVersionUID = 1;

    Spent() {
      super("too much work");
    }
  }

  private static final int MOST_STEPS = 1_000_000;
  private static final int STEPS_FOR_AN_ERROR = 10;
  private static final int DEEPEST = 300;
  private static final Duration LONGEST = Duration.ofSeconds(5);

  /** The validator tells a pattern nothing of the validation that it is part of. */
  private static final ThreadLocal<@Nullable Budget> CURRENT = new ThreadLocal<>();

  private final long began = System.nanoTime();
  private long steps;

  private Budget(ExecutionConfig config) {
    super(config);
  }

  static <T> T within(ExecutionConfig config, Function<Budget, T> validation) {
    Budget budget = new Budget(config);
    CURRENT.set(budget);
    try {
      return validation.apply(budget);
    } finally {
      CURRENT.remove();
    }
  }

  static void charge(long steps) {
    Budget budget = CURRENT.get();
    if (budget != null) {
      budget.spend(steps);
    }
  }

  private void spend(long more) {
    steps += more;
    if (steps > MOST_STEPS
        || getEvaluationSchema().size() > DEEPEST
        || System.nanoTime() - began > LONGEST.toNanos()) {
      throw new Spent();
    }
  }

  @Override
  public void evaluationPathAddLast(String keyword) {
    spend(1);
    super.evaluationPathAddLast(keyword);
  }

  @Override
  public void evaluationPathAddLast(int index) {
    spend(1);
    super.evaluationPathAddLast(index);
  }

  @Override
  public void addError(com.networknt.schema.Error error) {
    spend(STEPS_FOR_AN_ERROR);
    super.addError(error);
  }
}
