package dev.sluice.extproc;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import com.google.protobuf.Struct;
import com.google.protobuf.TextFormat;
import com.google.protobuf.Value;
import io.envoyproxy.envoy.config.core.v3.Metadata;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds a policy's name in the attribute {@code xds.route_metadata}, which is protobuf text. Envoy
 * Gateway can send only this whole, not one field of it.
 */
final class RouteMetadata {
  /** No policy can have this name, so the route is blocked instead of getting the default. */
  static final String UNREADABLE = "(unreadable route metadata)";

  private static final Logger LOG = LoggerFactory.getLogger(RouteMetadata.class);
  // Envoy 1.37.0 starts the text with such a link, which protobuf adds to keep parsers away.
  private static final Pattern DEBUG_MARKER = Pattern.compile("^\\s*+goo\\.gle/\\w++");
  // Envoy Gateway drops the prefix of gateway.envoyproxy.io/sluice-policy.
  private static final String ANNOTATION = "sluice-policy";
  private static final int CACHED_CHARACTERS = 8 << 20;
  private static final int ENTRY_OVERHEAD = 128;

  private final LoadingCache<String, String> policyByText =
      Caffeine.newBuilder()
          .maximumWeight(CACHED_CHARACTERS)
          .weigher((String text, String policy) -> ENTRY_OVERHEAD + text.length())
          .executor(Runnable::run)
          .build(RouteMetadata::read);

  /** The policy that the text names, the empty string if it names none, or {@link #UNREADABLE}. */
  String policyIn(String text) {
    return text.isEmpty() ? "" : policyByText.get(text);
  }

  private static String read(String text) {
    try {
      Metadata metadata =
          TextFormat.parse(DEBUG_MARKER.matcher(text).replaceFirst(""), Metadata.class);
      String own = EnvoyFacts.text(namespace(metadata, "sluice"), "policy");
      return own.isEmpty() ? annotationIn(namespace(metadata, "envoy-gateway")) : own;
    } catch (TextFormat.ParseException e) {
      // The parser's message quotes the text, which may hold another filter's secret.
      return unreadable("is not protobuf text that Sluice can read, at column " + e.getColumn());
    }
  }

  private static Struct namespace(Metadata metadata, String name) {
    return metadata.getFilterMetadataOrDefault(name, Struct.getDefaultInstance());
  }

  private static String annotationIn(Struct envoyGateway) {
    Value resources = envoyGateway.getFieldsMap().get("resources");
    if (resources == null) {
      return "";
    }
    if (resources.getListValue().getValuesCount() == 0
        || !resources.getListValue().getValues(0).hasStructValue()) {
      return unreadable("has no mapping at envoy-gateway.resources[0]");
    }
    Value annotations =
        resources.getListValue().getValues(0).getStructValue().getFieldsMap().get("annotations");
    if (annotations == null) {
      return "";
    }
    return annotations.hasStructValue()
        ? EnvoyFacts.text(annotations.getStructValue(), ANNOTATION)
        : unreadable("has no mapping at envoy-gateway.resources[0].annotations");
  }

  private static String unreadable(String problem) {
    LOG.error("Blocking a route whose policy is unknown: its xds.route_metadata {}.", problem);
    return UNREADABLE;
  }
}
