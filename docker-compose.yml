# PostgreSQL, the server and a simulated worker. The three secrets have no defaults; see docs/team.md.
name: snugfit

x-snugfit: &snugfit
  build: .
  init: true
  restart: unless-stopped
  # A run's clean-up may take 30 s.
  stop_grace_period: 45s

services:
  database:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: snugfit
      POSTGRES_DB: snugfit
      POSTGRES_PASSWORD: "${POSTGRES_PASSWORD:?Set it in .env, to the output of openssl rand -hex 32}"
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, which is closed while the image sets up a new database.
      test: [CMD, pg_isready, --host, 127.0.0.1, --port, "5432", --username, snugfit]
      interval: 5s
      start_period: 60s

  server:
    <<: *snugfit
    command:
      - snugfit
      - serve
      - --host=0.0.0.0
      - --port=8000
      - --url=${SNUGFIT_URL:-http://localhost:8000}
      - --url=http://server:8000
    environment:
      SNUGFIT_DATA: /data
      SNUGFIT_DATABASE: postgresql://snugfit@database:5432/snugfit
      SNUGFIT_LOG: json
      PGPASSWORD: "${POSTGRES_PASSWORD:?Set it in .env, to the output of openssl rand -hex 32}"
      SNUGFIT_ADMIN_PASSWORD: "${SNUGFIT_ADMIN_PASSWORD:?Set it in .env, to a first password for the user admin}"
      SNUGFIT_WORKER_NAME: worker
      SNUGFIT_WORKER_TOKEN: "${SNUGFIT_WORKER_TOKEN:?Set it in .env, to the output of openssl rand -hex 32}"
    ports:
      - "${SNUGFIT_PUBLISH:-127.0.0.1:8000}:8000"
    volumes:
      - data:/data
      - server-home:/home/snugfit
    depends_on:
      database: {condition: service_healthy}
    healthcheck:
      test:
        - CMD
        - python
        - -c
        - import httpx; httpx.get('http://127.0.0.1:8000/api/v1/health', trust_env=False).raise_for_status()
      interval: 10s
      timeout: 10s
      start_period: 120s

  worker:
    <<: *snugfit
    command: [snugfit, worker, "--server=http://server:8000", --name=worker]
    environment:
      SNUGFIT_TOKEN: "${SNUGFIT_WORKER_TOKEN:?Set it in .env, to the output of openssl rand -hex 32}"
    volumes:
      - worker-home:/home/snugfit
    depends_on:
      server: {condition: service_healthy}
    healthcheck:
      test:
        - CMD
        - python
        - -c
        - import httpx; httpx.get('http://server:8000/api/v1/health/workers/worker', trust_env=False).raise_for_status()
      interval: 10s
      timeout: 10s
      start_period: 60s

volumes:
  database:
  data:
  server-home:
  worker-home:
