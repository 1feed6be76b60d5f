package dev.sluice.admin;

import dev.sluice.bearer.Bearer;
import java.util.Set;

/**
 * A token of the admin API, and whose it is.
 *
 * @param isGuessable whether only the limit on failed attempts protects it
 */
public record Grant(Operator operator, Bearer token, boolean isGuessable) {
  private static final int LONG = 32;
  private static final int VARIED = 8;

  public static Grant of(Operator operator, String token) {
    String text = token.strip();
    return new Grant(
        operator,
        Bearer.of(text),
        text.length() < LONG || text.chars().distinct().count() < VARIED);
  }

  /** That of {@code admin.token}. */
  public static Grant ofAdmin(String token) {
    return of(new Operator("admin", Set.of(Role.ADMIN), ""), token);
  }
}
