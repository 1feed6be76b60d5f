package dev.sluice.trail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import dev.sluice.audit.Entry;
import dev.sluice.audit.Written;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SearchTest {
  private static final int COUNT = 1200;

  @TempDir static Path original;
  @TempDir Path data;
  private Path index;
  private int damages;
  private DecisionSearch search;

  @BeforeAll
  static void writeReceipts() throws IOException {
    // Neither the files nor their lines are in the order of time.
    List<Entry> late = new ArrayList<>(Receipts.usual(600, COUNT));
    Collections.shuffle(late, new Random(1));
    Receipts.write(original, 1, late);
    Receipts.write(original, 2, Receipts.usual(0, 600));
  }

  @BeforeEach
  void copyAndIndex() throws IOException {
    Files.createDirectory(data.resolve("receipts"));
    Files.copy(Receipts.file(original, 1), Receipts.file(data, 1));
    Files.copy(Receipts.file(original, 2), Receipts.file(data, 2));
    new Indexer(data).update();
    index = data.resolve("receipts/index.db");
    search = new DecisionSearch(data, () -> damages++);
  }

  @Test
  void everyFilterGivesItsMatchesOnceOverAllPagesWithTheIndexAndWithout() throws IOException {
    Map<String, IntPredicate> queries =
        Map.of(
            "",
            n -> true,
            "agent=agent-3",
            n -> n % 11 == 3,
            "tool=tool-17",
            n -> n == 17,
            "tool=odder",
            n -> n % 49 == 1,
            "reason=dlp_match",
            n -> n % 7 == 0 || n % 49 == 1,
            "route=route-1 direction=request action=block",
            n -> n % 42 == 28,
            "since=15m until=2026-03-01T01:10:05+01:00",
            n -> n >= 300 && n < 605,
            "receipt=" + Receipts.id(700).toUpperCase(Locale.ROOT),
            n -> n == 700,
            "agent=nobody",
            n -> false);

    for (var query : queries.entrySet()) {
      List<String> expected =
          IntStream.range(0, COUNT).filter(query.getValue()).mapToObj(Receipts::id).toList();
      assertThat(allPages(query.getKey() + " order=oldest limit=97"))
          .as(query.getKey())
          .isEqualTo(expected);
      assertThat(allPages(query.getKey() + " limit=97")).isEqualTo(Lists.reverse(expected));
    }
    List<String> indexed = allPages("reason=dlp_match");
    Files.delete(index);
    assertThat(allPages("reason=dlp_match")).isEqualTo(indexed);
  }

  @Test
  void indexPointsOnlyToLinesThatMatchThoughTheyAreInEveryBlock() throws Exception {
    assertThat(linesRead("agent=agent-3")).isEqualTo(109);
    assertThat(linesRead("agent=agent-3 action=block")).isEqualTo(16);
    assertThat(linesRead("receipt=" + Receipts.id(5))).isEqualTo(1);
    assertThat(linesRead("tool=absent")).isZero();
    // Nearly every tool here has a name of its own.
    assertThat(Files.size(index)).isLessThan(200_000);
  }

  @Test
  void filesAreTheTruthWhenTheIndexIsBehind() throws IOException {
    Receipts.append(data, Receipts.usual(2000, 2002));
    Files.delete(Receipts.file(data, 2));
    Receipts.write(data, 2, Receipts.usual(5, 6));
    assertThat(allPages("")).hasSize(603).startsWith(Receipts.id(2001)).endsWith(Receipts.id(5));

    Files.delete(Receipts.file(data, 1));
    assertThat(allPages("")).containsExactly(Receipts.id(5));
  }

  @Test
  void whatRetentionDeletedLeavesTheIndex() throws Exception {
    Files.delete(Receipts.file(data, 2));
    new Indexer(data).update();

    assertThat(linesRead("")).isEqualTo(600);
  }

  @Test
  void tornAndForeignLinesAreSkippedAndCounted() throws IOException {
    Path file = Receipts.file(data, 1);
    String junk = "{\"other\":1}\n\n" + "x".repeat(3 << 20) + "\nnot json\n";
    Files.writeString(file, junk, StandardOpenOption.APPEND);
    Receipts.append(data, Receipts.usual(2000, 2001));
    Files.writeString(file, "{\"version\":1,\"action_rec", StandardOpenOption.APPEND);

    for (int round = 0; round < 2; round++) {
      JsonNode answer = Receipts.ask(search, "limit=1");
      assertThat(Receipts.ids(answer)).containsExactly(Receipts.id(2000));
      assertThat(answer.path("skipped_lines").asInt()).isEqualTo(4);
      new Indexer(data).update();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "DROP TABLE blocks", "UPDATE blocks SET agent_marks = tool_marks || x'00'"})
  void damagedIndexHidesNothingAndIsMadeAnew(String damage) throws Exception {
    if (damage.isEmpty()) {
      Files.writeString(index, "no database ".repeat(100));
    } else {
      change(damage);
    }

    assertThat(Receipts.ids(Receipts.ask(search, "agent=agent-3 limit=500"))).hasSize(109);
    assertThat(damages).isEqualTo(1);

    new Indexer(data).rebuild();
    assertThat(linesRead("agent=agent-3")).isEqualTo(109);
  }

  @Test
  void newerIndexIsRefusedAndNotAltered() throws Exception {
    change("PRAGMA user_version = 2");
    byte[] before = Files.readAllBytes(index);

    assertThatThrownBy(new Indexer(data)::update).hasMessageContaining("newer Sluice");
    assertThatThrownBy(new Indexer(data)::rebuild).hasMessageContaining("newer Sluice");
    JsonNode answer = Receipts.ask(search, "tool=tool-17");

    assertThat(Receipts.ids(answer)).containsExactly(Receipts.id(17));
    assertThat(answer.path("notes").toString()).contains("newer Sluice");
    assertThat(damages).isZero();
    assertThat(index).hasBinaryContent(before);
  }

  @Test
  void newerFolderIsRefused() throws IOException {
    Files.writeString(data.resolve("receipts/FORMAT"), "2\n");

    assertThatThrownBy(() -> Receipts.ask(search, "")).hasMessageContaining("newer Sluice");
    assertThatThrownBy(new Indexer(data)::rebuild).hasMessageContaining("newer Sluice");
  }

  @Test
  void liveIndexerTakesWhatIsWrittenAndMendsWhatItMissed() throws Exception {
    try (LiveIndexer live = new LiveIndexer(data)) {
      live.written(Receipts.append(data, Receipts.usual(2000, 2003)));
      live.written(Receipts.append(data, Receipts.usual(2003, 2500)));
      Receipts.append(data, Receipts.usual(2500, 2502));
      Written mixed = Receipts.append(data, Receipts.usual(2502, 2504));
      live.written(new Written(mixed.file(), mixed.from(), mixed.to(), Receipts.usual(2503, 2504)));
      // This file begins and ends with a receipt about its chain.
      Path next = Receipts.file(data, 3);
      Receipts.write(data, 3, Receipts.usual(2504, 2506));
      live.written(new Written(next, 0, Files.size(next), Receipts.usual(2504, 2506)));
      live.catchUp();

      assertThat(linesRead("")).isEqualTo(COUNT + 506);
      for (int n : List.of(2000, 2499, 2501, 2502, 2503, 2504, 2505)) {
        assertThat(allPages("receipt=" + Receipts.id(n))).containsExactly(Receipts.id(n));
      }

      Files.writeString(index, "no database ".repeat(100));
      live.catchUp();
      assertThat(linesRead("")).isEqualTo(COUNT + 506);
    }
  }

  @Test
  void followerGetsEachNewLineOnceAcrossFilesHoweverOldItsTime() throws IOException {
    Files.delete(Receipts.file(data, 2));
    JsonNode answer = Receipts.ask(search, "limit=1");
    Receipts.append(data, Receipts.usual(0, 3));
    Receipts.write(data, 2, Receipts.usual(3, 5));

    List<String> followed = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      answer = Receipts.ask(search, "limit=2 follow=" + answer.path("follow").asText());
      followed.addAll(Receipts.ids(answer));
    }

    assertThat(followed).isEqualTo(IntStream.range(0, 5).mapToObj(Receipts::id).toList());
    assertThat(answer.path("more").asBoolean()).isFalse();
  }

  @Test
  void wrongParameterIsNamed() {
    for (String wrong :
        List.of(
            "since=15",
            "since=2026-02-30",
            "until=+999999999-01-01T00:00Z",
            "since=1m until=2m",
            "action=deny",
            "direction=up",
            "reason=dlp",
            "receipt=12",
            "agent=",
            "limit=0",
            "order=up",
            "cursor=!",
            "cursor=MiAxIGE",
            "follow=e30")) {
      assertThatThrownBy(() -> Receipts.ask(search, wrong))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageStartingWith(wrong.substring(0, wrong.indexOf('=')) + ": expected");
    }
  }

  @Test
  void timeIsAnAgeOrADateOrATimeInUtcUnlessItHasAZone() {
    Instant now = Receipts.START.plus(Duration.ofMinutes(90));

    assertThat(
            List.of(
                "1h30m",
                "5400s",
                "2026-03-01",
                "2026-03-01T00:00",
                "2026-03-01 00:00:00",
                "2026-02-28T19:00:00.000-05:00"))
        .allSatisfy(text -> assertThat(Times.parse("since", text, now)).isEqualTo(Receipts.START));
  }

  private List<String> allPages(String parameters) throws IOException {
    JsonNode page = Receipts.ask(search, parameters);
    List<String> ids = new ArrayList<>(Receipts.ids(page));
    while (page.has("next")) {
      page = Receipts.ask(search, parameters + " cursor=" + page.path("next").asText());
      ids.addAll(Receipts.ids(page));
    }
    return ids;
  }

  private int linesRead(String parameters) throws SQLException {
    Query query =
        new Query(
            Splitter.on(' ').omitEmptyStrings().withKeyValueSeparator('=').split(parameters)::get,
            Receipts.START);
    AtomicInteger count = new AtomicInteger();
    try (Index open = Index.forReading(index.getParent())) {
      BlockSearch.run(
          open,
          new Selection(query, true, null, 1),
          (file, offset, length) -> count.incrementAndGet());
    }
    return count.get();
  }

  private void change(String sql) throws SQLException {
    try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + index);
        Statement statement = database.createStatement()) {
      statement.execute(sql);
    }
  }
}
