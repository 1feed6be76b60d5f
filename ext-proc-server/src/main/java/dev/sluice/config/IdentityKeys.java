package dev.sluice.config;

final class IdentityKeys implements KeyGroup {}
