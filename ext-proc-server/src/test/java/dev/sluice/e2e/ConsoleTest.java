package dev.sluice.e2e;

import static dev.sluice.e2e.ConsoleRig.ADMIN;
import static dev.sluice.e2e.ConsoleRig.APPROVER;
import static dev.sluice.e2e.ConsoleRig.READER;
import static dev.sluice.e2e.ToolServer.tool;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.SoftAssertions.assertSoftly;

import io.modelcontextprotocol.client.McpSyncClient;
import io.modelcontextprotocol.spec.McpSchema.CallToolRequest;
import io.modelcontextprotocol.spec.McpSchema.TextContent;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;

/** The console in a real Chromium. Every test also fails on anything that the page logs. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ConsoleTest {
  private static final String NAME = "<img src=x onerror=alert(1)>";
  private static final String DESCRIPTION = "</div><script>alert(2)</script><blink>Adds.</blink>";
  private static final String MADE_OF_MARKUP = "main img, body script, blink, [onerror]";
  private static final String FOR_ANYONE =
      "(Filter|Pause|Try it|Read the trail|(Copy|Download|Show) .*|\\d+ (min|hours?))";

  /** A page, and what it must show of the hostile traffic. */
  private record Page(String title, String address, String shows) {}

  @AutoClose private final ConsoleRig rig = new ConsoleRig();
  private final Browser browser = rig.browser;
  private final ToolServer tools = new ToolServer(rig.upstream, rig.gateway, "mcp");
  private List<Page> pages;

  @BeforeAll
  void sendHostileTraffic() {
    tools.list(tool(NAME, "Adds."));
    rig.call("odd", "/prompt", NAME, DESCRIPTION + "w".repeat(200));
    rig.call("odd", "/watch", NAME, Rpc.SECRET);
    String receipt = rig.call("odd", "/mcp", NAME, Rpc.SECRET).header(Answer.REASON + "-Receipt");
    tools.list(tool(NAME, DESCRIPTION));
    pages =
        List.of(
            new Page("Overview", "#/overview", NAME),
            new Page("Decisions", "#/decisions?agent=odd", NAME),
            new Page("Decisions", "#/decisions/" + receipt, NAME),
            new Page("Approvals", "#/approvals", NAME),
            new Page("Approvals", "#" + URI.create(rig.awaitLink(NAME)).getFragment(), DESCRIPTION),
            new Page("Tools", "#/tools", NAME),
            new Page("Tools", "#/tools/" + rig.api("/pins").at("/0/id").asText(), DESCRIPTION),
            new Page("Sessions", "#/sessions", "odd"),
            new Page("Sessions", "#/sessions/odd", NAME),
            new Page("Policy", "#/policy/prompt", "tools.ask"),
            new Page("Suggest", "#/suggest", NAME));
  }

  @AfterEach
  void nothingBrokeThePolicyOrLeftTheOriginAndNoUrlHeldAToken() {
    rig.assertNothingWentWrongInTheBrowser();
  }

  private void enter(String token, String title, String address) {
    rig.arriveSignedOut(address);
    rig.signIn(token);
    browser.awaitPage(title);
  }

  private void visit(Page page) {
    browser.open(rig.console + page.address());
    browser.awaitPage(page.title());
  }

  @Test
  void heldCallIsApprovedFromItsWebhooksLinkAndTheClientCompletes() {
    try (McpSyncClient client =
        SdkPair.client(rig.upstream, rig.gateway, ConsoleRig.as("builder"))) {
      client.initialize();
      rig.arriveSignedOut("");
      var deploy = CallToolRequest.builder("deploy").arguments(Map.of("env", "staging")).build();
      var call = CompletableFuture.supplyAsync(() -> client.callTool(deploy));
      String link = rig.awaitLink("deploy");

      browser.open("about:blank");
      browser.open(link);
      rig.signIn(APPROVER);
      browser.awaitText("staging");
      assertThat(browser.names("heading")).contains("deploy").doesNotContain(NAME);
      assertThat(call).isNotDone();
      browser.click("button", "Approve");

      assertThat(((TextContent) call.join().content().get(0)).text()).isEqualTo("fine");
      String id = link.substring(link.lastIndexOf('/') + 1);
      assertThat(rig.api("/approvals/" + id).path("decided_by").asText()).isEqualTo("on-call");
    }
  }

  @Test
  void changedToolShowsItsInvisibleCharacterAndPassesOnceApproved() {
    tools.list(tool("translate", "Translates a text."));
    assertThat(tools.shown(tool("translate", "Translates a\\u200b text."))).isEmpty();
    enter(ADMIN, "Tools", "#/tools");

    browser.click("link", "translate");
    browser.awaitRole("insertion", "");
    assertThat(browser.names("insertion")).anyMatch(added -> added.contains("U+200B"));
    assertThat(tools.refusal("translate")).isEqualTo("tool_poisoning");
    browser.click("button", "Approve");
    browser.awaitText("An operator has approved it.");

    assertThat(tools.refusal("translate")).isEmpty();
  }

  @Test
  void quarantinedSessionIsReleasedByKeyboardAlone() {
    for (int leaks = 0; leaks < 7; leaks++) {
      rig.call("leaky", "/firm", "send_note", Rpc.SECRET);
    }
    assertThat(rig.call("leaky", "/firm", "echo", "hello").reason()).isEqualTo("airlock_active");
    rig.arriveSignedOut("#/overview");

    browser.type(ADMIN);
    browser.press("Enter");
    choose("link", "Sessions");
    browser.awaitPage("Sessions");
    choose("link", "leaky");
    choose("button", "Release");
    browser.awaitRole("button", "Cancel");
    choose("button", "Release");
    browser.awaitText("Not held back.");

    assertThat(rig.call("leaky", "/firm", "echo", "hello").text()).contains("fine");
    assertThat(rig.upstream.received()).hasSize(1);
  }

  private void choose(String role, String name) {
    browser.tabTo(role, name);
    browser.press("Enter");
  }

  /** axe takes its time, so it sees each page in only one of the four looks. */
  @Test
  void everyPageShowsMarkupAsTextFitsAPhoneAndPassesAxe() {
    enter(ADMIN, "Tools", "#/tools");

    assertSoftly(
        softly -> {
          for (Page page : pages) {
            int turn = pages.indexOf(page);
            String scheme = turn % 2 == 0 ? "light" : "dark";
            visit(page);
            browser.awaitText(page.shows());
            softly.assertThat(browser.count(MADE_OF_MARKUP)).as(page.address()).isZero();
            browser.look(scheme, "phone");
            softly.assertThat(browser.overflow()).as("overflow of " + page.address()).isZero();
            browser.look(scheme, turn % 4 < 2 ? "wide" : "phone");
            softly.assertThat(browser.audit()).as(page.address()).isEmpty();
          }
        });
  }

  @Test
  void readerSeesNoButtonThatItCannotUse() {
    enter(READER, "Tools", "#/tools");

    for (Page page : pages) {
      visit(page);
      assertThat(browser.names("alert")).as(page.address()).isEmpty();
      assertThat(browser.names("button"))
          .as(page.address())
          .allMatch(name -> name.strip().matches(FOR_ANYONE));
    }
  }

  @Test
  void killSwitchStopsTrafficOnlyOnceConfirmed() {
    enter(ADMIN, "Overview", "#/overview");

    browser.click("button", "Stop traffic");
    browser.awaitRole("button", "Cancel");
    assertThat(browser.audit()).isEmpty();
    // A second, hasty Enter lands on Cancel.
    browser.press("Enter");
    assertThat(browser.count("dialog[open]")).isZero();
    assertThat(tools.refusal("echo")).isEmpty();

    browser.click("button", "Stop traffic");
    browser.click("button", "Stop traffic");
    browser.awaitText("all traffic is stopped");
    assertThat(tools.refusal("echo")).isEqualTo("kill_switch_active");

    browser.click("button", "Release all traffic");
    browser.click("button", "Release");
    browser.awaitText("Nothing is stopped");
    assertThat(tools.refusal("echo")).isEmpty();
  }

  @Test
  void signedOutAndWrongTokenSayWhatToDoAndShowNoData() {
    rig.arriveSignedOut("#/tools");
    browser.awaitText("SLUICE_ADMIN_TOKEN");

    rig.signIn(ADMIN + "x");

    browser.awaitText("Sluice does not take that token. Enter another.");
    assertThat(browser.names("link")).isEmpty();
    assertThat(browser.audit()).isEmpty();
    rig.signIn(READER);
    browser.awaitText(NAME);
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void serverThatIsDownSaysWhatToDo() {
    enter(ADMIN, "Tools", "#/tools");

    rig.stopSluice();

    browser.click("link", "Sessions");
    browser.awaitText("Sluice does not answer. Check that it runs");
    enter(ADMIN, "Connecting", "#/tools");
    browser.awaitText("Sluice does not answer. Check that it runs");
  }
}
