package dev.sluice.config;

final class SessionKeys implements KeyGroup {}
