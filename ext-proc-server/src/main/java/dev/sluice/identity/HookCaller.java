package dev.sluice.identity;

import dev.sluice.filter.Identity;
import dev.sluice.filter.Visit;

/** A caller of the hook. The admin port has checked its token, so it shows no other credential. */
public final class HookCaller {
  /** Before the name of a token that stands for no agent. */
  public static final String PREFIX = "hook:";

  static final Visit.Slot<Identity> VOUCHED = new Visit.Slot<>();

  private HookCaller() {}

  /** Says who is calling, before the gates run. They still decide whether to admit that agent. */
  public static void vouchFor(Visit visit, String agent) {
    visit.note(VOUCHED, Identity.named(agent, Identity.Source.HOOK));
  }
}
