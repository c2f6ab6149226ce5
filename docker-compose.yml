# Set DEPSTUDY_URL, SECRET_KEY and POSTGRES_PASSWORD in .env; see docs/deployment.md.

x-depstudy: &depstudy
  build: .
  init: true
  restart: unless-stopped
  env_file:
    - path: .env
      required: false
  environment:
    DEPSTUDY_URL: ${DEPSTUDY_URL:?the address that users will open}
    SECRET_KEY: ${SECRET_KEY:?at least 50 random characters}
    DATABASE_URL: postgres://depstudy:${POSTGRES_PASSWORD:?letters and digits}@postgres/depstudy
    REDIS_URL: redis://redis/0
  volumes:
    - files:/data
  depends_on:
    migrate: {condition: service_completed_successfully}
    redis: {condition: service_healthy}

x-check: &check
  interval: 30s
  timeout: 20s
  start_period: 40s

services:
  migrate:
    <<: *depstudy
    command: [depstudy, migrate]
    restart: "no"
    depends_on:
      postgres: {condition: service_healthy}

  web:
    <<: *depstudy
    command: [depstudy, web]
    ports:
      - 127.0.0.1:8000:8000
    healthcheck:
      <<: *check
      test: [CMD, depstudy, health, web]

  worker:
    <<: *depstudy
    command: [depstudy, worker]
    deploy:
      replicas: ${DEPSTUDY_WORKERS:-2}
    healthcheck: &worker-check
      <<: *check
      test: [CMD, depstudy, health, worker]

  quick-worker:
    <<: *depstudy
    command: [depstudy, worker, --queues, quick]
    healthcheck: *worker-check

  sweep:
    <<: *depstudy
    command: [depstudy, sweep]
    healthcheck:
      <<: *check
      test: [CMD, depstudy, health, sweep]

  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: depstudy
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?letters and digits}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, depstudy]
      interval: 5s
      retries: 12

  # Redis keeps nothing on disk: the sweep sends again whatever it forgets.
  redis:
    image: redis:7
    restart: unless-stopped
    command: [redis-server, --save, ""]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s

volumes:
  database:
  files:
