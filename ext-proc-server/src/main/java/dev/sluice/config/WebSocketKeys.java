package dev.sluice.config;

/** The keys of {@code websocket}. */
final class WebSocketKeys implements KeyGroup {}
