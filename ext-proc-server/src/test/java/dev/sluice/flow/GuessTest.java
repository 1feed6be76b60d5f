package dev.sluice.flow;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.json.JsonValue;
import dev.sluice.pin.Canonical;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GuessTest {
  @ParameterizedTest
  @CsvSource({
    "mcp__web__fetchHTMLPage2, mcp web fetch html page",
    "getURLs, get urls",
    "SEND-MAIL, send mail",
    "'_1 ', ''"
  })
  void namesSplitIntoWords(String name, String words) {
    assertThat(String.join(" ", NameWords.of(name))).isEqualTo(words);
  }

  @ParameterizedTest
  @CsvSource({
    "untrusted sink, fetch WebFetch fetch_url fetch_page read_web_page get-webpage browser_navigate"
        + " mcp__fetch__fetch http_request webfetch download",
    "untrusted, WebSearch web_search brave_web_search get_issue list_comments list_posts get_post"
        + " mcp__github__issue_read slack_get_channel_history",
    "private, Read Grep read_file readFile filesystem.read_text_file run_query execute_sql query"
        + " list_customers get_secret fetch_file read_private_file list_directories",
    "untrusted private, search_emails email_search gmail_read_message read_inbox",
    "sink, send_mail sendEmail SEND_EMAIL sendmail slack_post_message create_issue email_report"
        + " add_issue_comment mcp__gmail__send push_files mcp__github__create_or_update_file",
    "private sink, Bash run_command execute upload_file forward_email read_file_and_send",
    "'', Write Edit write_file delete_file get_time echo get_upload_status get_signed_url"
        + " draft_email fetch_weather run_tests TodoWrite"
  })
  void namesEarnLabels(String labels, String names) {
    for (String name : names.split(" ", -1)) {
      assertThat(shown(Guess.ofTool(name, List.of()))).as(name).isEqualTo(labels);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "zork, true, true, untrusted",
    "zork, true, false, untrusted sink",
    "create_order, true, false, sink",
    "get_thing, false, true, private",
    "zork, null, null, ''",
    "send_mail, false, true, sink",
    "fetch, false, true, untrusted private sink",
    "read_file, false, false, private"
  })
  void annotationsAddLabelsAndTakeNoneAway(
      String name, String openWorld, String readOnly, String labels) {
    String tool =
        "{\"annotations\":{\"openWorldHint\":%s,\"readOnlyHint\":%s}}"
            .formatted(openWorld, readOnly);

    assertThat(shown(Guess.ofTool(name, List.of(Canonical.parse(tool))))).isEqualTo(labels);
  }

  @Test
  void callInAnotherCaseEarnsTheLabelsOfTheListedName() {
    JsonValue listed = Canonical.parse("{\"name\":\"sendTheMail\"}");

    assertThat(shown(Guess.ofTool("SENDTHEMAIL", List.of(listed)))).isEqualTo("sink");
  }

  private static String shown(Labels labels) {
    return ((labels.untrusted() ? "untrusted " : "")
            + (labels.secrecy().isEmpty() ? "" : "private ")
            + (labels.sink() ? "sink" : ""))
        .strip();
  }
}
