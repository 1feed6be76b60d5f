package dev.sluice.token;

import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;

/** Verifies the tokens of one provider. It never blocks. */
interface Verifier {
  /**
   * What was found.
   *
   * @param holds whether the same would still be found, so that it may be used again
   */
  record Result(TokenCheck check, BooleanSupplier holds) {
    static final Result UNAVAILABLE = once(new TokenCheck.Unavailable());

    static Result once(TokenCheck check) {
      return new Result(check, () -> false);
    }
  }

  CompletableFuture<Result> verify(String token);

  /** Gets ready in the background, at start and at each reload. */
  default void prepare() {}
}
