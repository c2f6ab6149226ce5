FROM python:3.11-slim

ENV PYTHONUNBUFFERED=1 DEPSTUDY_DATA_DIR=/data DEPSTUDY_HOST=0.0.0.0
RUN useradd --system --uid 10001 --create-home depstudy && install -d -o depstudy -m 700 /data

COPY requirements.txt /tmp/
RUN pip install --no-cache-dir --requirement /tmp/requirements.txt
COPY . /tmp/depstudy
RUN pip install --no-cache-dir --no-deps /tmp/depstudy

USER depstudy
WORKDIR /data
EXPOSE 8000
CMD ["depstudy", "web"]
