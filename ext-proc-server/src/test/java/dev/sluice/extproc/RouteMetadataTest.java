package dev.sluice.extproc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.config.ConfigSource;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Texts that the Envoy releases in the end-to-end tests do not send. */
class RouteMetadataTest {
  private static final String NAMED =
      "filter_metadata { key: 'sluice' value { fields { key: 'policy' value { string_value: 'payments' } } } }";

  private final RouteMetadata metadata = new RouteMetadata();

  @ParameterizedTest
  @ValueSource(strings = {"goo.gle/debugonly  ", "goo.gle/debugstr ", "goo.gle/debugproto\n"})
  void debugMarkerIsSkipped(String marker) {
    assertThat(metadata.policyIn(marker + NAMED)).isEqualTo("payments");
    assertThat(metadata.policyIn(marker)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "payments",
        "{\"filter_metadata\": {}}",
        "filter_metadata { key: 'sluice' value {",
        NAMED + " }",
        "renamed_metadata { key: 'sluice' }",
        "filter_metadata { key: 'envoy-gateway' value { fields { key: 'resources' value { string_value: 'a' } } } }",
        "filter_metadata { key: 'envoy-gateway' value { fields { key: 'resources' value { list_value { values { bool_value: true } } } } } }"
      })
  void whatCannotBeReadNeverMeansTheDefault(String text) {
    assertThat(metadata.policyIn(text)).isEqualTo(RouteMetadata.UNREADABLE);
  }

  @Test
  void endlessNestingIsUnreadable() {
    String text = "filter_metadata { value { " + "fields { value { struct_value { ".repeat(20_000);

    assertThat(metadata.policyIn(text)).isEqualTo(RouteMetadata.UNREADABLE);
  }

  @Test
  void equalTextIsParsedOnce() {
    assertThat(metadata.policyIn(NAMED + " ".repeat(2)))
        .isSameAs(metadata.policyIn(NAMED + " ".repeat(2)));
  }

  @Test
  void noPolicyCanBeDeclaredForUnreadableMetadata(@TempDir Path folder) throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("sluice.yaml"), "policies: {'" + RouteMetadata.UNREADABLE + "': {}}");

    assertThatThrownBy(() -> ConfigSource.find(file, Map.of(), Map.of()).load())
        .hasMessageContaining("name");
  }
}
