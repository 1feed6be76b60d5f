package dev.sluice.approval;

import static dev.sluice.approval.Rig.APPROVER;
import static dev.sluice.approval.Rig.call;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.admin.Operator;
import dev.sluice.admin.Role;
import dev.sluice.approval.Rig.Sent;
import dev.sluice.state.StateException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WaitingRoomTest {
  private static final String DEPLOY = call("deploy", "{'env':'prod'}");

  private Rig rig;

  @BeforeEach
  void start(@TempDir Path folder) throws Exception {
    rig =
        new Rig(
            folder,
            """
            approvals: {max_pending: 3, max_pending_per_agent: 2}
            policies:
              default: {tools: {ask: [deploy]}}
              watched: {extends: default, mode: monitor}
              limited: {extends: default, rate_limits: [{limit: 1, window: 1d}]}
              guarded:
                approvals: {approvers: [on-call, finance, bot]}
                access:
                  default: ask
                  rules:
                    - {action: ask, tools: "pay*"}
                    - {action: ask, tools: payout, approvers: [finance, audit]}
                    - {action: ask, tools: payroll, approvers: audit}
            """);
  }

  @Test
  void timeLeftIsByTheServersClockAndEndsWithTheApproval() {
    rig.first.send(DEPLOY);

    rig.pass(20);
    assertThat(rig.first.api.view(rig.latest()).path("remaining_ms").asLong()).isEqualTo(280_000);
    rig.pass(280);
    assertThat(rig.first.api.view(rig.latest()).path("remaining_ms").isNull()).isTrue();
  }

  @Test
  void retryJoinsThePendingApprovalAndPassesOnceAfterIt() throws Exception {
    Sent held = rig.first.send(DEPLOY);
    rig.pass(49);
    assertThat(held.isHeld()).isTrue();
    rig.pass(1);
    String pending = "approval " + rig.latest().id() + " is pending";
    assertThat(held.answer()).contains(pending, "Try again in 5 seconds");

    Sent retry = rig.second.send(DEPLOY);
    rig.pass(50);
    assertThat(retry.answer()).contains(pending);
    assertThat(rig.announced).hasSize(1);

    rig.approveLatest();
    assertThat(rig.first.send(DEPLOY).answer()).isEqualTo("passed");
    // The second replica still takes it for unspent.
    assertThat(rig.second.send(DEPLOY).isHeld()).isTrue();
    assertThat(rig.announced).hasSize(2);
  }

  @Test
  void ofTwoReplicasThatRaceForOneApprovalOneWins() throws Exception {
    Sent one = rig.first.send(DEPLOY);
    Sent other = rig.second.send(DEPLOY);
    rig.approveLatest();
    rig.pass(0);

    assertThat(one.answer()).isEqualTo("passed");
    assertThat(other.answer()).contains("covers one call");
  }

  @Test
  void holdEndsWhenTheGatewayWouldGiveUp() {
    rig.patience = Duration.ofSeconds(8);
    Sent held = rig.first.send(DEPLOY);
    rig.pass(8);

    assertThat(held.answer()).contains("is pending");
  }

  @Test
  void callerLearnsOfATimeoutOnceAndMayThenAskAgain() {
    rig.first.send(DEPLOY);
    rig.pass(50);
    rig.pass(250);

    assertThatThrownBy(rig::approveLatest).hasMessageContaining("no longer pending, but timed_out");
    assertThat(rig.second.send(DEPLOY).answer()).contains("nobody answered in time");
    assertThat(rig.second.send(DEPLOY).isHeld()).isTrue();
  }

  @Test
  void denialStandsForAMinuteAndKeepsTheApproversNameFromTheAgent() throws Exception {
    Sent held = rig.first.send(DEPLOY);
    rig.first.api.deny(rig.latest().id(), APPROVER);
    rig.pass(0);

    assertThat(held.answer()).contains("was denied by an approver").doesNotContain("on-call");
    assertThatThrownBy(rig::approveLatest).hasMessageContaining("but denied");
    rig.pass(59);
    assertThat(rig.second.send(DEPLOY).answer()).contains("was denied");
    rig.pass(1);
    assertThat(rig.second.send(DEPLOY).isHeld()).isTrue();
  }

  @Test
  void denialWaitsForALateCallerAndTakesBackAnUnusedApproval() throws Exception {
    rig.first.send(DEPLOY);
    rig.pass(50);
    rig.approveLatest();
    rig.second.api.deny(rig.latest().id(), APPROVER);
    rig.pass(300);

    assertThat(rig.first.send(DEPLOY).answer()).contains("was denied");
  }

  @Test
  void callerWhoLeavesSpendsNothing() throws Exception {
    Sent held = rig.first.send(DEPLOY);
    rig.approveLatest();
    held.inspection().exchange().visit().line().hangUp();
    rig.pass(0);

    assertThat(held.answer()).contains("ended while it waited");
    assertThat(rig.first.send(DEPLOY).answer()).isEqualTo("passed");
  }

  @Test
  void unusedApprovalExpiresAndIsLaterDeleted() throws Exception {
    rig.first.send(DEPLOY);
    rig.pass(50);
    rig.approveLatest();
    rig.pass(600);

    assertThat(rig.first.send(DEPLOY).isHeld()).isTrue();
    assertThat(rig.stored()).contains("prod");
    rig.pass(900);
    assertThat(rig.stored()).doesNotContain("prod");
  }

  @Test
  void batchSharesOneHoldAndKeepsItsApprovalsUntilItHasThemAll() throws Exception {
    String batch = "[" + DEPLOY + "," + DEPLOY.replace("'id':1", "'id':2") + "]";
    Sent held = rig.first.send(batch);
    rig.pass(30);
    rig.approveLatest();
    rig.pass(0);
    assertThat(rig.announced).hasSize(2);
    rig.pass(20);
    assertThat(held.answer()).contains(rig.latest().id() + " is pending");

    rig.approveLatest();
    assertThat(rig.second.send(batch).answer()).isEqualTo("passed");
    assertThat(rig.second.send(batch).isHeld()).isTrue();
  }

  @Test
  void approvalIsGivenBackWhenALimitRefusesTheCall() throws Exception {
    rig.first.send(call("read", "{}"), "policy", "limited");
    Sent held = rig.first.send(DEPLOY, "policy", "limited");
    rig.approveLatest();
    rig.pass(0);

    assertThat(held.answer()).contains("rate_limit");
    assertThat(rig.second.send(DEPLOY, "policy", "limited").answer()).isEqualTo("passed");
  }

  @Test
  void nothingIsApprovedOrSpentWhileTheStoreIsDown() throws Exception {
    Sent held = rig.first.send(DEPLOY);
    rig.storeIsDown = true;
    assertThatThrownBy(rig::approveLatest).hasRootCauseInstanceOf(StateException.class);
    assertThat(rig.first.send(call("deploy", "{}")).answer()).contains("cannot be stored");

    rig.storeIsDown = false;
    rig.approveLatest();
    rig.storeIsDown = true;
    rig.pass(0);
    assertThat(held.isHeld()).isTrue();
    assertThat(rig.second.send(DEPLOY).answer()).contains("cannot be stored");

    rig.storeIsDown = false;
    rig.pass(1);
    assertThat(held.answer()).isEqualTo("passed");
  }

  @Test
  void pendingApprovalsAreCappedForEachAgentAndForAll() {
    String full = "too many approvals are pending";
    rig.first.send(call("deploy", "{'n':1}"));
    rig.first.send(call("deploy", "{'n':2}"));
    assertThat(rig.first.send(DEPLOY).answer()).contains(full, "Try again in");
    assertThat(rig.first.send(call("deploy", "{'n':2}")).isHeld()).isTrue();
    assertThat(rig.first.send(DEPLOY, "agent", "other").isHeld()).isTrue();
    assertThat(rig.first.send(DEPLOY, "agent", "third").answer()).contains(full);

    rig.pass(300);
    assertThat(rig.first.send(DEPLOY).isHeld()).isTrue();
  }

  @Test
  void heldRequestsAreCappedUntilTheyEnd() {
    for (int i = 0; i < 4; i++) {
      assertThat(rig.first.send(DEPLOY).isHeld()).isTrue();
    }
    assertThat(rig.first.send(DEPLOY).answer()).contains("too many calls are held");
    assertThat(rig.first.send(DEPLOY, "agent", "other").isHeld()).isTrue();
    rig.pass(50);
    assertThat(rig.first.send(DEPLOY).isHeld()).isTrue();
  }

  @Test
  void approverMustBeOnEveryListThatApplies() throws Exception {
    Sent held = rig.first.send(call("payout", "{}"), "policy", "guarded");
    String id = rig.latest().id();

    for (String name : List.of("on-call", "audit")) {
      assertThatThrownBy(() -> rig.first.api.approve(id, approver(name, ""), false))
          .hasMessage("this approval is for finance to answer");
    }
    assertThatThrownBy(() -> rig.first.api.deny(id, APPROVER)).hasMessageContaining("finance");
    rig.first.api.approve(id, approver("finance", ""), false);
    rig.pass(0);
    assertThat(held.answer()).isEqualTo("passed");
    assertThat(rig.first.send(call("payroll", "{}"), "policy", "guarded").answer())
        .contains("no approver in common");
  }

  @Test
  void agentCannotApproveItsOwnCall() {
    rig.first.send(DEPLOY, "policy", "guarded");

    for (Operator self : List.of(approver("bot", ""), approver("finance", "bot"))) {
      assertThatThrownBy(() -> rig.first.api.approve(rig.latest().id(), self, false))
          .hasMessage("an agent cannot approve its own call");
    }
  }

  @Test
  void callerWhoseGatewayGivesNoAddressCanBeApproved() throws Exception {
    rig.address = "";
    Rig.Sent call = rig.first.send(DEPLOY, "agent", "");

    rig.approveLatest();
    rig.pass(0);

    assertThat(call.answer()).isEqualTo("passed");
  }

  @Test
  void nobodyIsAskedInMonitorMode() {
    assertThat(rig.first.send(DEPLOY, "policy", "watched").answer()).isEqualTo("passed");
    assertThat(rig.announced).isEmpty();
  }

  private static Operator approver(String name, String agent) {
    return new Operator(name, Set.of(Role.APPROVER), agent);
  }
}
