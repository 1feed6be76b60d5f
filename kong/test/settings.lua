-- A stand-in for Kong's schema library, for the attributes that the plugin's schema uses.

local IS_A = {
  string = function(value) return type(value) == "string" end,
  integer = function(value) return type(value) == "number" and value % 1 == 0 end,
}

local function problem_with(field, value)
  if value == nil then
    return field.required and "required field missing" or nil
  elseif not IS_A[field.type](value) then
    return "expected the type " .. field.type
  elseif field.len_min and #value < field.len_min then
    return "length must be at least " .. field.len_min
  elseif field.between and (value < field.between[1] or value > field.between[2]) then
    return ("value should be between %d and %d"):format(field.between[1], field.between[2])
  elseif field.custom_validator then
    return select(2, field.custom_validator(value))
  end
end

--- Fills in the defaults. Returns what is wrong, by the name of the field.
return function(schema, config)
  local problems = {}
  for name in pairs(config) do
    problems[name] = "unknown field"
  end
  for _, entry in ipairs(schema.fields[#schema.fields].config.fields) do
    local name, field = next(entry)
    if config[name] == nil then
      config[name] = field.default
    end
    problems[name] = problem_with(field, config[name])
  end
  return problems
end
