# One image for the server and for workers. A real robot's worker also needs its driver: --build-arg EXTRAS=ur

FROM node:22-slim AS ui
WORKDIR /source/frontend
COPY frontend/package.json frontend/package-lock.json frontend/.npmrc ./
RUN npm ci
COPY frontend/ ./
RUN npm run build

# The full image has a compiler, for any dependency that has no wheel for this processor.
FROM python:3.11-bookworm AS package
ARG EXTRAS=postgresql
WORKDIR /source
COPY pyproject.toml constraints.txt README.md LICENSE ./
COPY backend/ backend/
COPY migrations/ migrations/
COPY skill_store/ skill_store/
COPY --from=ui /source/backend/snugfit/server/static/ backend/snugfit/server/static/
RUN python -m venv /opt/snugfit && /opt/snugfit/bin/pip install --no-cache-dir -c constraints.txt ".[${EXTRAS}]"

FROM python:3.11-slim-bookworm
RUN useradd --create-home --uid 1000 snugfit && install -d -o snugfit -g snugfit /data
COPY --from=package /opt/snugfit /opt/snugfit
ENV PATH=/opt/snugfit/bin:$PATH SNUGFIT_DATA=/data
USER snugfit
WORKDIR /home/snugfit
EXPOSE 8000
CMD ["snugfit", "serve", "--host", "0.0.0.0"]
