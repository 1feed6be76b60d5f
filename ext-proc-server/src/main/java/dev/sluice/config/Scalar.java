package dev.sluice.config;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.ScalarNode;

/**
 * A type that is written as one piece of text, in which variables are expanded.
 *
 * @param literal the schema of a value that uses no variable
 * @param secret whether the value is taken exactly as it is, and never shown
 */
record Scalar<T>(String expected, ObjectNode literal, boolean secret, Parser<T> parser)
    implements Type<T> {
  // No colon or @, so that a URL with a password stays hidden under whichever key it is put.
  private static final Pattern HARMLESS = Pattern.compile("[\\w .,*/${}-]{1,80}");
  private static final Pattern SPACE_AROUND = Pattern.compile("^[\\h\\v]+|(?<![\\h\\v])[\\h\\v]+$");
  private static final Pattern TYPOGRAPHIC_QUOTE =
      Pattern.compile("[\\p{Pi}\\p{Pf}\\u201A\\u201E]");

  interface Parser<T> {
    T parse(String text, Place place) throws Refusal;
  }

  @Override
  public @Nullable T read(Node node, Place where) {
    if (!(node instanceof ScalarNode scalar)) {
      where.reportExpected(expected, "this is a list or a mapping");
      return null;
    }
    if (YamlDocument.isNull(scalar)) {
      return null;
    }
    String written = scalar.getValue();
    Variables variables = where.origin().variables();
    boolean showable = !secret && variables != null && HARMLESS.matcher(written).matches();
    Place place = showable ? where.showing(written) : where;
    String text = variables == null ? written : variables.expand(written, place);
    if (text == null || text.isBlank()) {
      return null;
    }
    try {
      if (scalar.isPlain() && TYPOGRAPHIC_QUOTE.matcher(written).lookingAt()) {
        throw new Refusal("use straight quotes, not typographic ones");
      }
      return parser.parse(secret ? text : SPACE_AROUND.matcher(text).replaceAll(""), place);
    } catch (Refusal refusal) {
      place.reportExpected(expected, refusal.hint());
      return null;
    }
  }

  @Override
  public JsonNode shown(Node node) {
    return !secret && node instanceof ScalarNode scalar
        ? Shown.text(scalar.getValue())
        : Shown.HIDDEN;
  }

  @Override
  public ObjectNode schema() {
    return Schemas.anyOf(literal.deepCopy(), Schemas.defined("variable"));
  }

  <R> Scalar<R> map(Function<T, R> convert) {
    return new Scalar<>(
        expected, literal, secret, (text, place) -> convert.apply(parser.parse(text, place)));
  }
}
