package dev.sluice.config;

final class ApprovalKeys implements KeyGroup {}
