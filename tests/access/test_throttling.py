import os
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
import redis
from django.core.cache import cache
from django.core.exceptions import ImproperlyConfigured

from access.api.personal import Me
from access.api.throttling import ShareThrottle
from access.throttling import add_to_recent_count, client_address, count_request, parse_rate
from tests.access.helpers import can_sign_in, dead_port, settings_under
from tests.live import ROOT, wait_until

COUNT_IN_A_PROCESS = """
import types, django
django.setup()
from access import throttling
throttling.time = types.SimpleNamespace(time=lambda: 0)
print(flush=True), input()
print(sum(not throttling.count_request("api", 1) for _ in range(200)))
"""


@pytest.fixture
def limit(settings, clock):
    def set_rates(**rates):
        settings.THROTTLE_RATES = settings.THROTTLE_RATES | rates

    return set_rates


@pytest.fixture
def use_redis(settings, monkeypatch):
    def use(url):
        settings.CACHES = settings_under(monkeypatch, REDIS_URL=url)["CACHES"]

    return use


@pytest.fixture
def own_redis(tmp_path):
    if not shutil.which("redis-server"):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Redis is not on PATH")
    with dead_port() as port:
        url, log = f"redis://127.0.0.1:{port}/0", tmp_path / "redis.log"
    command = ["redis-server", "--bind", "127.0.0.1", "--port", str(port), "--save", ""]
    with log.open("w") as out, subprocess.Popen(command, cwd=tmp_path, stdout=out) as server:
        try:
            wait_until(lambda: "Ready to accept" in log.read_text(), "Redis")
            yield url
        finally:
            server.kill()


def test_the_api_is_limited_by_user_and_says_when_to_return(cast, limit, clock):
    limit(api="3/minute")
    responses = [cast.api().get("/api/v1/me/") for _ in range(4)]
    assert [response.status_code for response in responses] == [200, 200, 200, 429]
    assert responses[-1].headers["Retry-After"] == "45"
    assert cast.api(cast.admin).get("/api/v1/me/").status_code == 200
    clock.now += 45
    assert cast.api().get("/api/v1/me/").status_code == 200


def test_a_public_page_is_limited_by_address_even_for_wrong_links(db, client, limit):
    limit(link="2/minute")
    responses = [client.get(f"/join/wrong-{n}/") for n in range(3)]
    assert [response.status_code for response in responses] == [404, 404, 429]
    assert responses[-1].headers["Retry-After"] == "45" and "45 seconds" in responses[-1].text
    assert client.get("/join/wrong/", REMOTE_ADDR="192.0.2.1").status_code == 404


def test_an_endpoint_can_take_the_rate_for_share_links(cast, limit, monkeypatch):
    limit(share="1/minute")
    monkeypatch.setattr(Me, "throttle_classes", [ShareThrottle])
    assert [cast.api().get("/api/v1/me/").status_code for _ in range(2)] == [200, 429]


def test_threads_share_one_exact_count(limit):
    limit(api="500/minute")
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(lambda _: count_request("api", 1), range(800))).count(0) == 500


def test_processes_share_one_exact_count(own_redis):
    environment = os.environ | {
        "DJANGO_SETTINGS_MODULE": "depstudy.settings",
        "REDIS_URL": own_redis,
        "DEPSTUDY_API_RATE": "250/hour",
    }
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    command = [sys.executable, "-c", COUNT_IN_A_PROCESS]
    both = [subprocess.Popen(command, env=environment, cwd=ROOT, **pipes) for _ in range(2)]
    for process in both:
        process.stdout.readline()
    for process in both:
        print(file=process.stdin, flush=True)
    assert sum(int(process.communicate()[0]) for process in both) == 250


def test_a_recent_count_in_redis_spans_minutes_and_can_be_taken_back(own_redis, use_redis, clock):
    use_redis(own_redis)
    counts = []
    for is_taken_back in (False, True, False, False):
        count, take_back = add_to_recent_count("guesses", minutes=2)
        counts.append(count)
        if is_taken_back:
            take_back()
        clock.now += 60
    assert counts == [1, 2, 2, 2]
    assert redis.from_url(own_redis).dbsize() == 4


def test_clearing_the_cache_spares_the_workers_queues(own_redis, use_redis):
    use_redis(own_redis)
    broker = redis.from_url(own_redis)
    broker.lpush("quick", "a job")
    cache.set("count", 1)
    assert broker.dbsize() == 2
    cache.clear()
    assert broker.keys() == [b"quick"]


def test_with_redis_down_people_sign_in_and_limits_still_hold(cast, limit, use_redis):
    limit(api="1/minute")
    with dead_port() as port:
        use_redis(f"redis://127.0.0.1:{port}/0")
        assert can_sign_in(cast.analyst.email)
        assert [cast.api().get("/api/v1/me/").status_code for _ in range(2)] == [200, 429]


@pytest.mark.parametrize(
    ("proxies", "header", "expected"),
    [
        (0, "192.0.2.1", "127.0.0.1"),
        (1, "", "127.0.0.1"),
        (1, "198.51.100.9, 192.0.2.1", "192.0.2.1"),
        (2, "198.51.100.9, 192.0.2.1, 203.0.113.1", "192.0.2.1"),
        (2, "192.0.2.1", "127.0.0.1"),
        (1, "192.0.2.1:5000", "192.0.2.1"),
        (1, "[2001:db8::1:2]:5000", "2001:db8::"),
        (1, "::ffff:192.0.2.1", "192.0.2.1"),
        (1, "nonsense", "127.0.0.1"),
    ],
)
def test_the_client_is_whoever_our_own_proxies_heard_from(rf, settings, proxies, header, expected):
    settings.PROXY_COUNT = proxies
    assert client_address(rf.get("/", headers={"X-Forwarded-For": header})) == expected


@pytest.mark.parametrize("rate", ["100", "0/minute", "5/fortnight"])
def test_a_mistyped_rate_is_named(rate):
    with pytest.raises(ImproperlyConfigured, match=rate):
        parse_rate(rate)
