package dev.sluice.config;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.config.ByName.Named;
import dev.sluice.policy.Policy;
import dev.sluice.webhook.Format;
import dev.sluice.webhook.Layout;
import dev.sluice.webhook.Match;
import dev.sluice.webhook.SigningSecret;
import dev.sluice.webhook.Webhook;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The keys of {@code webhooks}, and the address that their links lead to. */
final class WebhookKeys implements KeyGroup {
  private static final String RESERVED_HEADERS =
      "(?i)host|connection|content-length|transfer-encoding|expect|upgrade"
          + "|webhook-(id|timestamp|signature)";

  private static final Section KEYS = new Section();
  private static final Key<URI> URL =
      KEYS.add(
          Key.of("url", WebhookScalars.url(), "Where alerts are posted. It is never shown.")
              .with(Key.Presence.REQUIRED));
  private static final Key<Format> FORMAT =
      KEYS.add(
          Key.of("format", Scalars.oneOf(Format.class), "Whom the body is written for.")
              .byDefault("json"));
  private static final Key<List<SigningSecret>> SECRET =
      KEYS.add(
          Key.of(
              "secret",
              new SomeOf<>(WebhookScalars.secret()),
              "Signs each message. Give two while you rotate it."));
  private static final Key<Boolean> UNSIGNED =
      KEYS.add(
          Key.of("unsigned", Scalars.trueOrFalse(), "Lets the format json go without a secret.")
              .byDefault("false"));
  private static final Key<List<Values>> MATCH =
      KEYS.add(
          Key.of(
                  "match",
                  new SomeOf<>(WebhookMatchKeys.KEYS),
                  "It gets the alerts that fit any item. Without this, it gets all.")
              .with(Key.Presence.NOT_EMPTY));
  private static final Key<String> TEMPLATE =
      KEYS.add(
          Key.of(
              "template",
              WebhookScalars.template(),
              "Your own JSON body or chat text, with fields such as `{{tool}}`."));
  private static final Key<String> HEADING =
      KEYS.add(
          Key.of(
              "heading",
              WebhookScalars.heading(),
              "The first line of a chat message, which may hold mentions and links."));
  private static final Key<String> CHAT_ID =
      KEYS.add(
          Key.of("chat_id", Scalars.text("a chat's number or @name"), "The chat, for Telegram."));
  private static final Key<List<Named<String>>> HEADERS =
      KEYS.add(
          Key.of(
                  "headers",
                  new ByName<>(
                      "[A-Za-z0-9_-]{1,64}", "a header's name", WebhookScalars.headerValue()),
                  "More request headers, such as Authorization.")
              .byDefault("{}"));
  private static final Key<String> CA_FILE =
      KEYS.add(
          Key.of(
              "ca_file",
              IdentityScalars.certificates(),
              "The authorities that sign the receiver's certificate, in place of the JVM's."));
  private static final Key<Duration> TIMEOUT =
      KEYS.add(
          Key.of("timeout", Scalars.duration("100ms", "1m"), "How long one attempt may take.")
              .byDefault("10s"));
  private static final Key<Integer> RETRIES =
      KEYS.add(
          Key.of("retries", Scalars.number(0, 100), "How often a message is tried again.")
              .byDefault("10"));
  private static final Key<Integer> LIMIT =
      KEYS.add(
          Key.of(
                  "rate_limit.limit",
                  Scalars.number(1, 1_000_000),
                  "Alerts of each event in a window, from each replica. More are only counted.")
              .byDefault("20"));
  private static final Key<Duration> WINDOW =
      KEYS.add(
          Key.of("rate_limit.window", Scalars.duration("1s", "1d"), "The length of that window.")
              .byDefault("1m"));

  private static final Key<List<Named<Values>>> WEBHOOKS =
      Key.of(
              "webhooks",
              new ByName<>(
                  "[A-Za-z0-9][A-Za-z0-9_.-]{0,63}",
                  "a name of up to 64 letters, digits, _, . and -",
                  KEYS),
              "Receivers of alerts.")
          .byDefault("{}");

  private static final Key<String> CONSOLE =
      Key.of(
          "admin.public_url",
          WebhookScalars.consoleUrl(),
          "The address at which people open the console. With it, each alert links to its page.");

  @Override
  public List<Key<?>> topKeys() {
    return List.of(CONSOLE, WEBHOOKS);
  }

  @Override
  public Consumer<Policy.Builder> shared(Values top, Collection<Values> declaredPolicies) {
    List<Webhook> webhooks = new ArrayList<>();
    for (Named<Values> named : top.get(WEBHOOKS)) {
      Webhook webhook = named.value() == null ? null : read(named.name(), named.value(), top);
      if (webhook != null) {
        webhooks.add(webhook);
      }
    }
    return policy -> policy.set(Webhook.ALL, List.copyOf(webhooks));
  }

  private static @Nullable Webhook read(String name, Values values, Values top) {
    List<Values> items = values.stated(MATCH);
    List<Match> matches =
        items == null
            ? List.of(Match.EVERYTHING)
            : items.stream().map(item -> WebhookMatchKeys.read(item, top)).toList();
    Map<String, String> headers = headers(values);
    // What else is needed depends on the format, so a wrong one must not be taken for json.
    Layout layout = values.has(FORMAT) && values.stated(FORMAT) == null ? null : layout(values);
    URI url = values.stated(URL);
    if (url == null || layout == null) {
      return null;
    }
    String console = top.stated(CONSOLE);
    List<SigningSecret> secrets = requireNonNullElse(values.stated(SECRET), List.of());
    return new Webhook(
        name,
        new Webhook.Receiver(url, headers, secrets, values.stated(CA_FILE), values.get(TIMEOUT)),
        console == null ? layout : layout.linkingTo(console),
        matches,
        new Webhook.Limits(values.get(LIMIT), values.get(WINDOW), values.get(RETRIES)));
  }

  private static Map<String, String> headers(Values values) {
    Map<String, String> headers = new LinkedHashMap<>();
    for (Named<String> header : values.get(HEADERS)) {
      if (header.name().matches(RESERVED_HEADERS)) {
        header.place().report("this header is Sluice's to set");
      }
      headers.put(header.name(), requireNonNullElse(header.value(), ""));
    }
    return headers;
  }

  private static @Nullable Layout layout(Values values) {
    Format format = values.get(FORMAT);
    checkKeysFit(format, values);
    try {
      return Layout.of(
          format,
          values.stated(TEMPLATE),
          requireNonNullElse(values.stated(HEADING), ""),
          requireNonNullElse(values.stated(CHAT_ID), ""));
    } catch (IllegalArgumentException e) {
      values.placeOf(TEMPLATE).report(requireNonNullElse(e.getMessage(), "expected a template"));
      return null;
    }
  }

  private static void checkKeysFit(Format format, Values values) {
    if (values.has(SECRET) && values.get(UNSIGNED)) {
      values.placeOf(UNSIGNED).report("expected a secret or unsigned: true, not both");
    }
    if (format == Format.JSON && !values.has(SECRET) && !values.get(UNSIGNED)) {
      values
          .placeOf(SECRET)
          .report("expected a secret, or unsigned: true; for a chat service, set format instead");
    }
    if (format == Format.JSON && values.has(HEADING)) {
      values.placeOf(HEADING).report("only the chat formats have a heading");
    }
    if (values.has(CHAT_ID) != (format == Format.TELEGRAM)) {
      values
          .placeOf(CHAT_ID)
          .report(
              values.has(CHAT_ID)
                  ? "only the format telegram has a chat_id"
                  : "the format telegram needs a chat_id");
    }
  }
}
