# Two webhook replicas on PostgreSQL, behind Caddy, which gets its own certificate.
name: aprbot

services:
  bot:
    extends:
      file: compose.yaml
      service: bot
    environment:
      APRBOT_DATABASE_URL: postgresql://aprbot:${POSTGRES_PASSWORD:?}@postgres/aprbot
      APRBOT_WEBHOOK_URL: https://${DOMAIN:?}/telegram
      APRBOT_WEBHOOK_SECRET: ${APRBOT_WEBHOOK_SECRET:?}
      APRBOT_SEND_RATE: 15 # each replica's share of Telegram's 30 a second
    deploy:
      replicas: 2
    depends_on:
      postgres:
        condition: service_healthy

  postgres:
    image: postgres:17
    environment:
      POSTGRES_USER: aprbot
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: ["CMD", "pg_isready", "--host", "127.0.0.1", "--username", "aprbot"]
      interval: 5s
    restart: unless-stopped

  caddy:
    image: caddy:2
    environment:
      DOMAIN: ${DOMAIN:?}
    ports:
      - "80:80"
      - "443:443"
    volumes:
      - ./Caddyfile:/etc/caddy/Caddyfile:ro
      - caddy:/data
    restart: unless-stopped

volumes:
  data:
  postgres:
  caddy:
