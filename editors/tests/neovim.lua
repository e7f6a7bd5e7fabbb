-- What a user does in Neovim, and what must then be on the screen. test_neovim.py runs these.

local api, lsp = vim.api, vim.lsp.buf

local function eventually(expected, actual)
  local same = vim.wait(10000, function() return vim.deep_equal(expected, actual()) end, 10)
  assert(same, ("expected %s, got %s"):format(vim.inspect(expected), vim.inspect(actual())))
end

local function open(name, lines)
  vim.fn.writefile(lines, name)
  vim.cmd("edit " .. name)
  eventually(true, function()
    local _, client = next(vim.lsp.buf_get_clients(0))
    return client ~= nil and client.initialized == true
  end)
end

local function go_to(pattern) assert(vim.fn.search(pattern, "cw") > 0, pattern) end

local function text() return api.nvim_buf_get_lines(0, 0, -1, true) end

-- The text under each diagnostic.
local function underlined()
  return vim.tbl_map(
    function(it) return text()[it.lnum + 1]:sub(it.col + 1, it.end_col) end,
    vim.diagnostic.get(0)
  )
end

local function popup_shows(part)
  eventually(true, function()
    local popup = api.nvim_list_wins()[2]
    local lines = popup and api.nvim_buf_get_lines(api.nvim_win_get_buf(popup), 0, -1, true) or {}
    return table.concat(lines, "\n"):find(part, 1, true) ~= nil
  end)
end

local function quickfix_lines()
  return vim.tbl_map(function(it) return it.lnum end, vim.fn.getqflist())
end

local scenarios = {}

function scenarios.diagnostics_as_you_type()
  open("a.lox", { 'print "é語😀"; var a = 1;', "print a;" })
  go_to("var")
  vim.cmd("normal! cwlet")
  eventually({ "let" }, underlined)
  vim.cmd("normal! bcwvar")
  eventually({}, underlined)
end

function scenarios.one_server_for_every_extension()
  for _, name in ipairs({ "a.monkey", "a.mky", "a.mon" }) do
    open(name, { "let a = 1; puts(a + nowhere)" })
    eventually({ "nowhere" }, underlined)
  end
  open("a.loxp", { 'print "${5 % nowhere}";' })
  eventually({ "nowhere" }, underlined)
  assert(vim.diagnostic.get(0)[1].severity == vim.diagnostic.severity.WARN)
  assert(#vim.lsp.get_active_clients() == 1)
end

function scenarios.quick_fix()
  open("a.lox", { 'print "😀"; let a = 1;', "print a;" })
  eventually({ "let" }, underlined)
  vim.ui.select = function(items, _, choose) choose(items[1]) end
  go_to("let")
  lsp.code_action()
  eventually({ 'print "😀"; var a = 1;', "print a;" }, text)
  eventually({}, underlined)
end

function scenarios.definition_and_references_in_broken_code()
  open("a.lox", { "var a;", "fun f(a) {", "  print (1 +;", '  return "😀" + a;', "}" })
  go_to([[+ \zsa]])
  lsp.definition()
  eventually({ 2, 6 }, function() return api.nvim_win_get_cursor(0) end)
  lsp.references()
  eventually({ 2, 4 }, quickfix_lines)
end

function scenarios.rename_with_crlf()
  open("a.lox", { "var a = 1;\r", 'print "é😀" + a;\r' })
  assert(vim.bo.fileformat == "dos")
  go_to("a;")
  lsp.rename("total")
  eventually({ "var total = 1;", 'print "é😀" + total;' }, text)
end

function scenarios.rename_refused()
  local lines = { "var a = 1;", "{ var b = 2; print a + b; }" }
  open("a.lox", lines)
  local shown = ""
  vim.notify = function(message) shown = message end
  go_to("a =")
  lsp.rename("b")
  eventually(true, function() return shown:find("captured") ~= nil end)
  eventually(lines, text)
end

function scenarios.hover()
  open("a.lox", { "// Adds up.", "fun add(a, b) { return a + b; }", "print add(1, 2);" })
  go_to("add(1")
  lsp.hover()
  popup_shows("fun add(a, b)")
  popup_shows("Adds up.")
end

function scenarios.signature_help()
  open("a.monkey", { "let add = fn(left, right) { left + right };", "add(1, 2)" })
  go_to("2")
  lsp.signature_help()
  popup_shows("(left, right)")
end

function scenarios.completion()
  open("a.lox", { "class Box { area() {} }", "var arrow = Box();", "arrow.ar" })
  local offered
  -- The menu needs insert mode, which a script cannot stay in while it waits.
  vim.fn.mode = function() return "i" end
  vim.fn.complete = function(_, items)
    offered = vim.tbl_map(function(it) return it.word end, items)
  end
  vim.o.virtualedit = "onemore"
  api.nvim_win_set_cursor(0, { 3, 8 })
  assert(vim.bo.omnifunc == "v:lua.vim.lsp.omnifunc")
  vim.lsp.omnifunc(1, "")
  eventually({ "area" }, function() return offered end)
end

function scenarios.symbols()
  open("a.lox", { "class Box {", "  area() {}", "}", "", "fun f() {}" })
  lsp.document_symbol()
  eventually({ 1, 2, 5 }, quickfix_lines)
end

function scenarios.formatting()
  open("a.lox", { "fun f(a){", 'print "😀"+a;// Why.', "}" })
  lsp.formatting()
  eventually({ "fun f(a) {", '  print "😀" + a; // Why.', "}" }, text)
end

local passed, failure = xpcall(scenarios[vim.env.SCENARIO], debug.traceback)
if passed then
  io.stdout:write("passed")
else
  io.stderr:write(failure)
end
vim.cmd(passed and "qall!" or "cquit")
