package dev.sluice.config;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;

/** The JSON Schema of the configuration file, for editors. */
public final class ConfigSchema {
  private ConfigSchema() {}

  /** The schema as indented text that ends with a line break. */
  public static String json() {
    ObjectNode schema =
        Schemas.blank()
            .put("$schema", "https://json-schema.org/draft/2020-12/schema")
            .put("title", "Sluice configuration");
    schema.setAll(TopKeys.KEYS.schema());
    ObjectNode definitions = schema.putObject("$defs");
    definitions.set("variable", Schemas.of("string").put("pattern", "\\$\\{[A-Za-z_]"));
    definitions.putObject("empty").putArray("enum").addNull().add("");
    DefaultPrettyPrinter printer =
        new DefaultPrettyPrinter(
                Separators.createDefaultInstance()
                    .withObjectFieldValueSpacing(Separators.Spacing.AFTER))
            .withObjectIndenter(new DefaultIndenter("  ", "\n"));
    try {
      return new ObjectMapper().writer(printer).writeValueAsString(schema) + "\n";
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
