# Envoy, Sluice and Redis in front of your MCP server. docs/install.md explains it.
#   MCP_SERVER=host.docker.internal:3001 docker compose up --wait
# Agents then connect to http://127.0.0.1:8080. The policy is in compose/config/sluice.yaml.
name: sluice

x-hardened: &hardened
  user: "65532:65532"
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  restart: unless-stopped

x-often: &often
  interval: 5s
  timeout: 3s
  retries: 3
  start_period: 60s

services:
  envoy:
    <<: *hardened
    image: envoyproxy/envoy:v1.40.0
    entrypoint: [bash, /etc/sluice/start-envoy, /etc/sluice/envoy.yaml]
    environment:
      LISTEN: 0.0.0.0:8080
      MCP_SERVER: ${MCP_SERVER:-host.docker.internal:3001}
      PROCESSOR: sluice:9002
    volumes:
      - ./compose/start-envoy:/etc/sluice/start-envoy:ro
      - ./envoy-config/envoy.yaml:/etc/sluice/envoy.yaml:ro
    ports: ["127.0.0.1:${GATEWAY_PORT:-8080}:8080"]
    extra_hosts: ["host.docker.internal:host-gateway"]
    networks: [default, inspection]
    depends_on:
      sluice: {condition: service_healthy}
    healthcheck:
      <<: *often
      test: [CMD, bash, -c, ": </dev/tcp/127.0.0.1/$${LISTEN##*:}"]

  sluice:
    <<: *hardened
    image: ${SLUICE_IMAGE:-sluice:0.1.0}
    # A stranger may own this name in a public registry. Build the image, or pull yours first.
    pull_policy: never
    environment:
      SLUICE_CONFIG: /etc/sluice/sluice.yaml
      SLUICE_REDIS_URL: redis://redis:6379
    volumes:
      # The folder, because a mount of the file would miss an editor's save by rename.
      - ./compose/config:/etc/sluice:ro
      - sluice-data:/var/lib/sluice
    # The Brotli and zstd decoders load their native code from here.
    tmpfs: ["/tmp:exec,mode=1777,size=64m"]
    ports: ["127.0.0.1:${ADMIN_PORT:-9003}:9003"]
    networks: [inspection, state]
    mem_limit: 1g
    # More than server.drain_delay and server.drain_timeout together.
    stop_grace_period: 30s
    depends_on:
      redis: {condition: service_healthy}
    healthcheck:
      <<: *often
      # In Bash, so that the image needs no curl.
      test:
        - CMD
        - bash
        - -c
        - >-
          exec 3<>/dev/tcp/127.0.0.1/$${SLUICE_ADMIN_LISTEN##*:} &&
          printf 'GET /readyz HTTP/1.0\r\n\r\n' >&3 &&
          read -r _ status _ <&3 && [[ $$status == 200 ]]

  redis:
    <<: *hardened
    image: redis:7
    # The owner of /data in that image.
    user: redis
    command: [redis-server, --appendonly, "yes", --save, ""]
    volumes: ["redis-data:/data"]
    networks: [state]
    healthcheck:
      <<: *often
      test: [CMD, redis-cli, -e, ping]

# An MCP server that you add joins "default", and so reaches neither Sluice nor Redis.
networks:
  default: {}
  inspection: {}
  state: {internal: true}

volumes:
  sluice-data: {}
  redis-data: {}
