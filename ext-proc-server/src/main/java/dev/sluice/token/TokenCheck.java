package dev.sluice.token;

import dev.sluice.filter.Identity;
import java.time.Instant;
import java.util.Set;

/** What became of a token. Nothing here holds the token. */
public sealed interface TokenCheck {
  /** The provider vouches for it. Whether its audience fits depends on the route. */
  record Valid(Provider provider, Identity identity, Set<String> audiences, Instant until)
      implements TokenCheck {}

  /** The caller reads why, so that is never text from the token. */
  record Invalid(String why) implements TokenCheck {}

  /** It may be good, but there is no telling now. */
  record Unavailable() implements TokenCheck {}
}
