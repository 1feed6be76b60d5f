package dev.sluice.cli;

import dev.sluice.config.ConfigException;
import dev.sluice.policy.Policies;
import dev.sluice.policy.Policy;
import dev.sluice.webhook.Event;
import dev.sluice.webhook.Samples;
import dev.sluice.webhook.Webhook;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "webhooks", description = "Try the webhooks of a configuration.")
final class WebhooksCommand {
  @Command(name = "test", description = "Send one sample alert, from this machine.")
  void test(
      @Parameters(paramLabel = "NAME", description = "The webhook.") String name,
      @Option(
              names = "--event",
              paramLabel = "EVENT",
              defaultValue = "block",
              description = "block (the default), approval, pin_change, tier_change or suppressed.")
          Event event,
      @Mixin ConfigOption config)
      throws ConfigException, IOException {
    Policy any = config.source(Map.of()).load().policies().named(Policies.DEFAULT);
    String answer = Samples.send(named(name, Objects.requireNonNull(any).get(Webhook.ALL)), event);
    System.out.println("The webhook " + name + " took the sample: " + answer);
  }

  /** The name is not repeated, since it may be a URL that was given by mistake. */
  private static Webhook named(String name, List<Webhook> webhooks) {
    for (Webhook webhook : webhooks) {
      if (webhook.name().equals(name)) {
        return webhook;
      }
    }
    throw new IllegalArgumentException(
        webhooks.isEmpty()
            ? "the configuration has no webhooks"
            : "no webhook has this name; there are "
                + webhooks.stream().map(Webhook::name).collect(Collectors.joining(", ")));
  }
}
