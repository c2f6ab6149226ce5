"""The cache that web processes share, for throttles and sign-in limits."""

from typing import Any

from django.core.cache.backends.locmem import LocMemCache
from django.core.cache.backends.redis import RedisCache
from redis import RedisError

_PREFIX = "depstudy-cache"


def _or_in_memory(name: str) -> Any:
    def method(self: "SharedCache", *arguments: Any, **options: Any) -> Any:
        try:
            return getattr(RedisCache, name)(self, *arguments, **options)
        except RedisError:
            return getattr(self.memory, name)(*arguments, **options)

    return method


class SharedCache(RedisCache):
    """Redis, falling back to each process's own memory while it is down so that sign-in works."""

    def __init__(self, server: str, params: dict[str, Any]) -> None:
        timeouts = {"socket_connect_timeout": 1, "socket_timeout": 1}
        super().__init__(server, params | {"KEY_PREFIX": _PREFIX, "OPTIONS": timeouts})
        self.memory = LocMemCache(_PREFIX, {"OPTIONS": {"MAX_ENTRIES": 10_000}})

    add = _or_in_memory("add")
    get = _or_in_memory("get")
    get_many = _or_in_memory("get_many")
    set = _or_in_memory("set")
    incr = _or_in_memory("incr")
    delete = _or_in_memory("delete")

    def clear(self) -> None:
        """Deletes only the cache's keys, since the workers' queues share the Redis database."""
        self.memory.clear()
        client = self._cache.get_client(write=True)
        for key in client.scan_iter(f"{_PREFIX}:*"):
            client.delete(key)
