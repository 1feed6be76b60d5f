package dev.sluice.sse;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SseFramerTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      ignoreLeadingAndTrailingWhitespace = false,
      textBlock =
          """
          data: a\\ndata: b\\n\\n|a\\nb
          data:a\\r\\rdata: b\\r\\n\\r\\n|a;b
          data:  a \\n\\n| a\s
          data\\ndata\\n\\n|\\n
          data: a: b\\n: c\\nid: 1\\ndata: d\\n\\r|a: b\\nd
          data: a\\n\\r\\ndata: b\\r\\n\\n|a;b
          \uFEFFdata: a\\n\\n|a
          data: a\\n\\ndata: unfinished\\n|a
          """)
  void dataIsWhatTheStandardSays(String stream, String expected) {
    assertThat(events(stream.translateEscapes()))
        .extracting(event -> new String(event.data(), UTF_8))
        .containsExactly(expected.translateEscapes().split(";"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Data: {}", " data: {}", "data : {}", "\uFEFF\uFEFFdata: {}"})
  void fieldThatALaxClientCouldTakeForDataIsAmbiguous(String line) {
    assertThat(events(line + "\n\n")).singleElement().matches(SseEvent::isAmbiguous);
  }

  @Test
  void lastTypeCounts() {
    assertThat(
            events("event: ping\nevent: message\ndata: a\n\nevent: ping\ndata: b\n\ndata: c\n\n"))
        .extracting(SseEvent::isMessage)
        .containsExactly(true, false, true);
  }

  @Test
  void replacedDataKeepsTheEventsOtherLinesAndItsEnd() {
    SseEvent event = events("id: 7\rdata: a\rretry: 5\rdata: b\n\n").get(0);

    assertThat(new String(event.withData("x\ny".getBytes(UTF_8)).bytes(), UTF_8))
        .isEqualTo("id: 7\r\ndata: x\r\ndata: y\r\nretry: 5\r\n\n");
  }

  private static List<SseEvent> events(String stream) {
    SseFramer framer = new SseFramer(1000);
    framer.offer(stream.getBytes(UTF_8));
    List<SseEvent> events = new ArrayList<>();
    for (Frame frame = framer.next(); frame != null; frame = framer.next()) {
      if (frame instanceof Frame.Whole whole) {
        events.add(whole.event());
      }
    }
    return events;
  }
}
