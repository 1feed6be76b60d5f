package dev.sluice.policy;

/** Whether verdicts are carried out or only reported. */
public enum Mode {
  ENFORCE,
  MONITOR
}
