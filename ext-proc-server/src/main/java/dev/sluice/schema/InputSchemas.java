package dev.sluice.schema;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.google.common.base.Throwables;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.Specification;
import com.networknt.schema.SpecificationVersion;
import com.networknt.schema.dialect.Dialect;
import com.networknt.schema.keyword.AnnotationKeyword;
import java.io.IOException;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Validates arguments against a schema that a server wrote, and which may be hostile. */
final class InputSchemas {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int TEXT_REMEMBERED = 2 << 20;
  private static final String UNCHECKED = "the arguments cannot be checked, since ";

  /** By default each unknown keyword is logged, and then remembered for ever. */
  private static final Map<String, Dialect> DIALECTS =
      Stream.of(SpecificationVersion.values())
          .collect(
              Collectors.toUnmodifiableMap(
                  SpecificationVersion::getDialectId,
                  version ->
                      Dialect.builder(Specification.getDialect(version))
                          .unknownKeywordFactory((name, context) -> new AnnotationKeyword(name))
                          .build()));

  private record Source(String definition, boolean skipsUnsupported) {}

  private final Cache<Source, Schema> compiled =
      Caffeine.newBuilder()
          .maximumWeight(TEXT_REMEMBERED)
          .<Source, Schema>weigher((source, schema) -> 1000 + source.definition().length())
          .executor(Runnable::run)
          .build();

  /** A clause for the agent, with no text from traffic; or null if the arguments fit. */
  @Nullable String problemWith(
      String arguments, @Nullable String definition, boolean skipsUnsupported) {
    if (definition == null) {
      return UNCHECKED + "the pinned schema was not kept";
    }
    try {
      Schema schema = compiled.get(new Source(definition, skipsUnsupported), InputSchemas::compile);
      JsonNode value = read(arguments);
      var errors =
          Budget.within(
              schema.createExecutionContext().getExecutionConfig(),
              budget -> {
                schema.validate(budget, value);
                return budget.getErrors();
              });
      return errors.isEmpty()
          ? null
          : "the arguments do not fit the tool's pinned schema, by its keyword "
              + errors.get(0).getKeyword();
    } catch (RuntimeException | StackOverflowError e) {
      Throwable cause = Throwables.getRootCause(e);
      if (cause instanceof LinearPattern.Unsupported) {
        return UNCHECKED + "the pinned schema has a pattern that is not supported";
      }
      return cause instanceof Budget.Spent || cause instanceof StackOverflowError
          ? UNCHECKED + "that takes too much work"
          : UNCHECKED + "the pinned schema is invalid or refers to another document";
    }
  }

  // A registry for each, so that no schema can take another's $id.
  private static Schema compile(Source source) {
    SchemaRegistryConfig config =
        SchemaRegistryConfig.builder()
            .regularExpressionFactory(
                pattern -> new LinearPattern(pattern, source.skipsUnsupported()))
            // Formats are checked with backtracking expressions.
            .formatAssertionsEnabled(false)
            .preloadSchema(false)
            .build();
    SchemaRegistry registry =
        SchemaRegistry.withDefaultDialect(
            SpecificationVersion.DRAFT_2020_12,
            builder ->
                builder
                    .schemaRegistryConfig(config)
                    .dialectRegistry((id, unused) -> requireNonNull(DIALECTS.get(id)))
                    .schemaLoader(
                        loader -> loader.fetchRemoteResources(false).allow(iri -> false)));
    JsonNode schema = read(source.definition()).path("inputSchema");
    return registry.getSchema(schema.isMissingNode() ? JSON.createObjectNode() : schema);
  }

  private static JsonNode read(String json) {
    try {
      return JSON.readTree(json);
    } catch (IOException pastJacksonsLimits) {
      throw new Budget.Spent();
    }
  }
}
