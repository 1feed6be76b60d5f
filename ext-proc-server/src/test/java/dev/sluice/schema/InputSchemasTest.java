package dev.sluice.schema;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import com.sun.net.httpserver.HttpServer;
import dev.sluice.json.JsonStrings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.LoggerFactory;

class InputSchemasTest {
  private final InputSchemas schemas = new InputSchemas();

  private String problem(String schema, String arguments) {
    return schemas.problemWith(
        arguments.replace('\'', '"'), ("{'inputSchema':" + schema + "}").replace('\'', '"'), false);
  }

  private static String withPattern(String pattern) {
    return "{'properties':{'a':{'pattern':" + JsonStrings.quote(pattern) + "}}}";
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "'$schema':'http://json-schema.org/draft-07/schema#',",
        "'$schema':'http://json-schema.org/draft-04/schema#',",
        "'$schema':'https://json-schema.org/draft-07/schema',",
        "'$schema':'https://json-schema.org/draft/2020-12/schema','$id':'urn:tool',"
      })
  void argumentsAreHeldToTheSchemaAndItsOwnReferences(String dialect) {
    String schema =
        "{%s'definitions':{'n':{'type':'integer'}},'required':['a'],'additionalProperties':false,'properties':{'a':{'$ref':'#/definitions/n'},'b':{'format':'email'}}}"
            .formatted(dialect);

    assertThat(problem(schema, "{'a':1,'b':'formats are notes'}")).isNull();
    assertThat(problem(schema, "{'a':'1'}")).endsWith("keyword type");
    assertThat(problem(schema, "{}")).endsWith("keyword required");
    assertThat(problem(schema, "{'a':1,'c':2}")).endsWith("keyword additionalProperties");
  }

  @Test
  void noOtherDocumentIsEverRead(@TempDir Path folder) throws IOException {
    AtomicInteger requests = new AtomicInteger();
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          requests.incrementAndGet();
          exchange.close();
        });
    server.start();
    try {
      String base = "http://127.0.0.1:" + server.getAddress().getPort();
      String file = Files.writeString(folder.resolve("any.json"), "{}").toUri().toString();
      for (String schema :
          List.of(
              "{'$ref':'" + base + "/any.json'}",
              "{'$dynamicRef':'" + base + "/any.json'}",
              "{'$schema':'" + base + "/meta.json'}",
              "{'$id':'" + base + "/own.json','$ref':'any.json'}",
              "{'$ref':'" + file + "'}",
              "{'$ref':'classpath:draft-07/schema'}")) {
        assertThat(problem(schema, "{}")).as(schema).endsWith("refers to another document");
      }
      assertThat(requests).hasValue(0);
    } finally {
      server.stop(0);
    }
  }

  @Test
  void schemaThatLoopsOrDoublesItsWorkIsGivenUp() {
    String doubling =
        IntStream.range(0, 60)
            .mapToObj(
                i ->
                    "'d%d':{'allOf':[{'$ref':'#/$defs/d%d'},{'$ref':'#/$defs/d%<d'}]}"
                        .formatted(i, i + 1))
            .collect(Collectors.joining(",", "{'$ref':'#/$defs/d0','$defs':{", ",'d60':{}}}"));

    assertThat(problem(doubling, "{}")).endsWith("too much work");
    assertThat(problem("{'$ref':'#'}", "{}")).endsWith("too much work");
    assertThat(problem(withPattern("(a?){900}b"), "{'a':'" + "a".repeat(500_000) + "'}"))
        .endsWith("too much work");
  }

  @Test
  void patternsNeverBacktrack() {
    assertThat(problem(withPattern("^(.*a){25}$"), "{'a':'" + "a".repeat(200) + "!'}"))
        .endsWith("keyword pattern");
    assertThat(problem(withPattern("^[\\u0061-c]{2,255}(?:-\\d{1,3})?$"), "{'a':'ab-1'}")).isNull();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "^(?!x)",
        "(a)\\1",
        "((a{1000}){1000}){1000}",
        "((a{1000}[)]){1000}\\)){1000}",
        "(a{1000}(?i){1000})(?i){1000}"
      })
  void unsupportedPatternRefusesUnlessThePolicySkipsIt(String pattern) {
    String definition = ("{'inputSchema':" + withPattern(pattern) + "}").replace('\'', '"');

    assertThat(schemas.problemWith("{\"a\":\"b\"}", definition, false)).endsWith("not supported");
    assertThat(schemas.problemWith("{\"a\":\"b\"}", definition, true)).isNull();
    assertThat(schemas.problemWith("{}", definition, false)).isNull();
  }

  @Test
  void noTextFromTrafficReachesTheAgentOrTheLog() {
    Logger root = (Logger) LoggerFactory.getLogger("ROOT");
    ListAppender<ILoggingEvent> log = new ListAppender<>();
    log.start();
    root.addAppender(log);
    try {
      for (String schema :
          List.of(
              "{'heron':1,'required':['heron2']}",
              "{'additionalProperties':{'pattern':'(?=heron)'}}",
              "{'additionalProperties':{'format':'heron','enum':['heron2']}}",
              "{'$ref':'urn:heron'}",
              "{'$schema':'urn:heron'}",
              "{'$id':'heron ::','type':'array'}",
              "{'maxProperties':0,'minimum':'heron','allOf':'heron'}")) {
        assertThat(problem(schema, "{'heron':'heron'}")).as(schema).doesNotContain("heron");
      }
    } finally {
      root.detachAppender(log);
    }
    assertThat(log.list)
        .noneMatch(line -> line.getFormattedMessage().contains("heron"))
        .noneMatch(line -> line.getThrowableProxy() != null);
  }
}
