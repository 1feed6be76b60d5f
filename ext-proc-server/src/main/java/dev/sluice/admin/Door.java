package dev.sluice.admin;

import dev.sluice.bearer.Bearer;
import java.net.InetAddress;
import java.time.InstantSource;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Says whose token a request carries.
 *
 * <p>A limit that let the right token through would tell a guesser when it has won, and so limit
 * nothing. One that refused every token would let any process behind the operator's address take
 * away the kill switch. So the limit refuses the tokens that could be guessed, right or wrong, and
 * never a long one.
 */
final class Door {
  private final FailedAttempts failures;

  Door(InstantSource clock) {
    failures = new FailedAttempts(clock);
  }

  Operator admit(List<Grant> grants, @Nullable String authorization, InetAddress client)
      throws ApiException {
    if (grants.isEmpty()) {
      throw new ApiException(
          503, "the admin API is off; set admin.token, admin.tokens or SLUICE_ADMIN_TOKEN");
    }
    Bearer given = Bearer.in(authorization);
    Grant found = null;
    for (Grant grant : grants) {
      if (grant.token().equals(given)) {
        found = grant;
      }
    }
    // A request with no token is no guess.
    if (given != null && (found == null || found.isGuessable())) {
      failures.admit(client, found == null);
    }
    if (found == null) {
      throw new ApiException(
          401,
          "the admin token is missing or wrong",
          "WWW-Authenticate",
          "Bearer realm=\"sluice\"");
    }
    return found.operator();
  }

  static void require(Operator operator, Role needed) throws ApiException {
    if (!operator.may(needed)) {
      throw new ApiException(
          403, "this needs the role " + needed.word() + ", which " + operator.name() + " lacks");
    }
  }
}
