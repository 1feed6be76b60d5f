package dev.sluice.access;

import dev.sluice.json.JsonValue;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thing that a caller asks for, or might ask for after reading a list.
 *
 * @param name of the tool or the prompt, or the URI; empty for a method alone
 */
record Use(String method, Kind kind, String name, Stage stage, @Nullable JsonValue arguments) {
  enum Kind {
    TOOL("tool"),
    PROMPT("prompt"),
    RESOURCE("resource"),
    TEMPLATE("resource"),
    METHOD("method");

    final String noun;

    Kind(String noun) {
      this.noun = noun;
    }
  }

  /** The arguments are known only when a thing is requested. */
  enum Stage {
    LISTED,
    COMPLETED,
    REQUESTED
  }

  static Use ofMethod(String method) {
    return new Use(method, Kind.METHOD, "", Stage.REQUESTED, null);
  }

  /**
   * Everything that a client's request reaches.
   *
   * @throws AmbiguousException if servers could differ on what that is
   */
  static List<Use> in(String method, @Nullable JsonValue params) {
    return switch (method) {
      case Methods.CALL -> List.of(named(method, Kind.TOOL, params));
      case Methods.GET -> List.of(named(method, Kind.PROMPT, params));
      case Methods.READ, Methods.SUBSCRIBE -> List.of(resource(method, Members.get(params, "uri")));
      case Methods.COMPLETE -> completed(Members.get(params, "ref"));
      case Methods.LISTEN -> subscribed(params);
      default -> other(method, params);
    };
  }

  private static Use named(String method, Kind kind, @Nullable JsonValue params) {
    String name = text(Members.get(params, "name"));
    return new Use(method, kind, name, Stage.REQUESTED, Members.get(params, "arguments"));
  }

  private static Use resource(String method, @Nullable JsonValue uri) {
    return new Use(method, Kind.RESOURCE, text(uri), Stage.REQUESTED, null);
  }

  // Whatever its type says, a reference is held to all that it names.
  private static List<Use> completed(@Nullable JsonValue reference) {
    JsonValue name = Members.get(reference, "name");
    JsonValue uri = Members.get(reference, "uri");
    List<Use> uses = new ArrayList<>();
    if (uri != null) {
      uses.add(new Use(Methods.COMPLETE, Kind.TEMPLATE, text(uri), Stage.COMPLETED, null));
    }
    if (name != null || uri == null) {
      uses.add(new Use(Methods.COMPLETE, Kind.PROMPT, text(name), Stage.COMPLETED, null));
    }
    return uses;
  }

  private static List<Use> subscribed(@Nullable JsonValue params) {
    JsonValue wanted = Members.get(params, "notifications");
    JsonValue uris = Members.get(wanted, "resourceSubscriptions");
    if ((params != null && params.isArray())
        || (wanted != null && !wanted.isObject())
        || (uris != null && !uris.isArray())) {
      throw notPlain();
    }
    List<Use> uses = new ArrayList<>(List.of(ofMethod(Methods.LISTEN)));
    if (uris != null) {
      uris.children().forEach(uri -> uses.add(resource(Methods.LISTEN, uri)));
    }
    return uses;
  }

  // Extensions name resources too, as in resources/directory/read.
  private static List<Use> other(String method, @Nullable JsonValue params) {
    if (Methods.NAMING.contains(Members.fold(method).strip())) {
      throw new AmbiguousException("the method is another spelling of one of MCP's");
    }
    JsonValue uri = Methods.HARMLESS.contains(method) ? null : Members.get(params, "uri");
    return uri == null
        ? List.of(ofMethod(method))
        : List.of(ofMethod(method), resource(method, uri));
  }

  private static String text(@Nullable JsonValue value) {
    String text = value != null && value.isString() ? value.text() : null;
    if (text == null || text.indexOf('\0') >= 0) {
      throw notPlain();
    }
    return text;
  }

  private static AmbiguousException notPlain() {
    return new AmbiguousException("what the request is for is not named by a plain string");
  }
}
