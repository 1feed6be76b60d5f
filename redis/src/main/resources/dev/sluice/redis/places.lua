-- What take.lua and lease.lua share. The places under a concurrency limit are a sorted set of
-- "HOLDER:NUMBER", scored by when each lease ends. Times are in microseconds.
local time = redis.call('TIME')
local now = time[1] * 1e6 + time[2]

local function places_taken(key)
  redis.call('ZREMRANGEBYSCORE', key, '-inf', string.format('%.0f', now))
  return redis.call('ZCARD', key)
end

local function hold_places(key, holder, count, lease)
  for number = 1, count do
    redis.call('ZADD', key, string.format('%.0f', now + lease), holder .. ':' .. number)
  end
  redis.call('PEXPIRE', key, string.format('%.0f', math.ceil(lease / 1000)))
end

