package dev.sluice.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.cli.Run;
import dev.sluice.config.ConfigSource;
import dev.sluice.server.Sluice;
import dev.sluice.testkit.Certificates;
import dev.sluice.testkit.Loopback;
import dev.sluice.testkit.Redis;
import dev.sluice.testkit.Scratch;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DoctorTest extends ThroughEnvoy {
  @AutoClose private final Scratch scratch = new Scratch();

  @Override
  String policies() {
    return "policies: {watching: {mode: monitor}, guarded: {identity: {required: true, accept: [peer]}}}";
  }

  @Override
  void configure(ObjectNode envoy) {
    Routes.add(envoy, "watching");
    Routes.add(envoy, "guarded");
    Routes.add(envoy, "unknown")
        .withObject("/metadata/filter_metadata/sluice")
        .put("policy", "typo");
  }

  @ParameterizedTest
  @CsvSource({
    "/mcp, 0, OK +canary +Sluice stopped it with dlp_match\\nOK +ping",
    "/guarded, 0, WARN +ping +Sluice wants a valid credential",
    "/watching, 1, FAIL +canary +not blocked .* only monitors",
    "/unknown, 1, FAIL +canary +Sluice refuses all traffic"
  })
  void canaryProvesThatARouteBlocks(String path, int exit, String report) {
    Run run =
        doctor(
            "{}",
            "--admin",
            gateway.admin("").toString(),
            "--gateway",
            gateway.uri(path).toString(),
            "--header",
            // As from a Secret that was made from a file.
            "X-Team: red\n");

    assertThat(run.out())
        .containsPattern(report)
        .containsPattern("OK +admin port +Sluice at .* is ready");
    assertThat(run.exit()).isEqualTo(exit);
    assertThat(upstream.received())
        .allMatch(each -> each.headers().getFirst("X-Team").equals("red"));
  }

  @Test
  void portsAreFreeOrSluicesOwn() throws Exception {
    String ports = "{server: {listen: '%s'}, admin: {listen: '%s'}}";
    String free = ports.formatted(":" + Loopback.freePort(), ":" + Loopback.freePort());
    assertThat(doctor(free).out())
        .containsPattern("OK +admin port .* free.*\\nOK +ext_proc port .* free");

    ConfigSource source =
        ConfigSource.find(scratch.write("running.yaml", free), Map.of(), Map.of());
    try (Sluice sluice = new Sluice(source, source.load(), line -> {})) {
      assertThat(doctor(free).out())
          .contains("is ready", sluice.processorAddress() + " serves ext_proc");
    }

    Run taken =
        doctor(ports.formatted(upstream.uri().getAuthority(), gateway.uri("").getAuthority()));
    assertThat(taken.out())
        .containsPattern(
            "FAIL +admin port .* change admin.listen\\nFAIL +ext_proc port .* change server.listen");
    assertThat(taken.exit()).isEqualTo(1);
  }

  @Test
  void inspectionPortIsFreeOrSluicesOwn() throws Exception {
    String free = withInspection(":" + Loopback.freePort(), "");
    assertThat(doctor(free).out()).containsPattern("OK +inspection .* free");

    ConfigSource source =
        ConfigSource.find(scratch.write("running.yaml", free), Map.of(), Map.of());
    try (Sluice sluice = new Sluice(source, source.load(), line -> {})) {
      assertThat(doctor(free).out())
          .contains(sluice.inspectionAddress() + " serves the inspection endpoint");
    }

    assertThat(doctor(withInspection(upstream.uri().getAuthority(), "")).out())
        .containsPattern("FAIL +inspection .* change inspection.listen");
    assertThat(upstream.only().headers()).doesNotContainKey("Authorization");
  }

  @Test
  void inspectionKeyMustBeItsCertificates(@TempDir Path folder) {
    Certificates certificates = Certificates.in(folder);
    String tls =
        ", tls: {cert_file: '%s', key_file: '%s'}"
            .formatted(certificates.issue("one").certFile(), certificates.issue("other").keyFile());

    Run run = doctor(withInspection(":" + Loopback.freePort(), tls));

    assertThat(run.out()).containsPattern("FAIL +keys +inspection.tls: .* not the certificate's");
    assertThat(run.exit()).isEqualTo(1);
  }

  private static String withInspection(String listen, String more) {
    return "{server: {listen: ':%d'}, admin: {listen: ':%d'}, inspection: {token: %s, listen: '%s'%s}}"
        .formatted(Loopback.freePort(), Loopback.freePort(), "t".repeat(32), listen, more);
  }

  @Test
  void nothingIsSaidOfAConfigurationThatIsElsewhere() {
    assertThat(Run.of("doctor", "--admin", gateway.admin("").toString()).out())
        .matches("OK +admin port .* is ready\n");
  }

  @Test
  void redisMustAnswer() {
    String admin = gateway.admin("").toString();
    String yaml;
    try (Redis redis = Redis.start()) {
      yaml = "redis: {url: '" + redis.url() + "'}";
      assertThat(doctor(yaml, "--admin", admin).out())
          .containsPattern("OK +Redis +it runs scripts");
    }
    assertThat(doctor(yaml, "--admin", admin).exit()).isEqualTo(1);
  }

  @Test
  void mistakesAreNamed() {
    assertThat(doctor("{polcies: {}}").err()).contains("polcies");
    assertThat(doctor("{}", "--gateway", "localhost:1").err())
        .contains("--gateway: expected a URL");
    Run badHeader = doctor("{}", "--header", "Bearer hunter2");
    assertThat(badHeader.err()).contains("--header: expected").doesNotContain("hunter2");
    assertThat(badHeader.exit()).isEqualTo(2);
  }

  private Run doctor(String yaml, String... arguments) {
    String file = scratch.write("doctor.yaml", yaml).toString();
    return Run.of(
        Stream.concat(Stream.of("doctor", "--config", file), Stream.of(arguments))
            .toArray(String[]::new));
  }
}
