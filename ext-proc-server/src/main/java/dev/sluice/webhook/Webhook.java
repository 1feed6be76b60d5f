package dev.sluice.webhook;

import dev.sluice.policy.Setting;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One receiver of alerts, as configured.
 *
 * @param matches it gets an alert that fits any of them
 */
public record Webhook(
    String name, Receiver receiver, Layout layout, List<Match> matches, Limits limits) {
  public static final Setting<List<Webhook>> ALL = Setting.of(List.of());

  /**
   * Where and how a message is posted. The URL and the headers are secrets.
   *
   * @param secrets each signs every message
   * @param trusted PEM certificates; null for the JVM's authorities
   */
  public record Receiver(
      URI url,
      Map<String, String> headers,
      List<SigningSecret> secrets,
      @Nullable String trusted,
      Duration timeout) {
    @Override
    public String toString() {
      return "Receiver";
    }
  }

  /**
   * How much is sent.
   *
   * @param alerts how many of each event in one window
   */
  public record Limits(int alerts, Duration window, int retries) {}

  boolean wants(Alert alert) {
    return matches.stream().anyMatch(match -> match.fits(alert));
  }
}
