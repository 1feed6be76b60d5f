package dev.sluice.credential;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.List;

/**
 * How a value is put in a request.
 *
 * @param header in lower case
 * @param username for {@link Type#BASIC}, and else empty
 */
public record Placement(Type type, String header, String template, String username) {
  public static final String VALUE = "{value}";
  static final String AUTHORIZATION = "authorization";

  /** The kinds of credential. */
  public enum Type {
    BEARER,
    BASIC,
    HEADER,
    /** Vouches for the gateway and not for a caller, whose own credential it leaves alone. */
    LOCK
  }

  public static Placement bearer() {
    return new Placement(Type.BEARER, AUTHORIZATION, "Bearer " + VALUE, "");
  }

  public static Placement basic(String username) {
    return new Placement(Type.BASIC, AUTHORIZATION, "Basic " + VALUE, username);
  }

  boolean isLock() {
    return type == Type.LOCK;
  }

  String headerValue(String value) {
    return template.replace(VALUE, type == Type.BASIC ? basicToken(value) : value);
  }

  /** The texts that a server gets to know, and so might repeat. */
  public List<String> revealed(String value) {
    return type == Type.BASIC ? List.of(value, basicToken(value)) : List.of(value);
  }

  private String basicToken(String password) {
    return Base64.getEncoder().encodeToString((username + ":" + password).getBytes(UTF_8));
  }
}
