package dev.sluice.config;

final class WebhookKeys implements KeyGroup {}
