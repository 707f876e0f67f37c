-- A writer's session in Neovim, on the files that neovim_test.go writes.

local function await(what, holds)
  assert(vim.wait(30000, holds, 10), "waited in vain for " .. what)
end

local function type_keys(keys)
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(keys, true, false, true), "tx", false)
end

local function line(buffer, number)
  return vim.api.nvim_buf_get_lines(buffer, number - 1, number, true)[1]
end

local function diagnostic(words)
  for _, found in ipairs(vim.diagnostic.get(0)) do
    if found.message:find(words, 1, true) then
      return found
    end
  end
end

local function ask(method, params)
  local _, answer = next(assert(vim.lsp.buf_request_sync(0, method, params, 30000)))
  return assert(answer and answer.result, method .. " gave " .. vim.inspect(answer))
end

local function at_cursor()
  return vim.lsp.util.make_position_params(0, "utf-16")
end

local function session()
  local messages = {}
  vim.lsp.handlers["window/showMessage"] = function(_, params) table.insert(messages, params.message) end
  vim.cmd("edit notes.txt")
  local notes = vim.api.nvim_get_current_buf()
  vim.cmd("edit inn.clyde")

  -- Neovim turns UTF-16 columns into bytes, which only fit if the server counted the emoji as two.
  type_keys("2Gf%llxp")
  await("the misspelt variable", function() return diagnostic('did you mean "inn.gold"') end)
  local found = diagnostic("inn.glod")
  assert(line(0, 2):sub(found.col + 1, found.end_col) == "glod", vim.inspect(found))
  local here = at_cursor()
  local fixes = ask("textDocument/codeAction", {
    textDocument = here.textDocument, range = { start = here.position, ["end"] = here.position }, context = { diagnostics = {} },
  })
  vim.lsp.util.apply_workspace_edit(fixes[1].edit, "utf-16")
  assert(line(0, 2) == "Nora: 😀 You have %gold% coins.", line(0, 2))
  await("the mistake to go", function() return #vim.diagnostic.get(0) == 0 end)

  type_keys("4G$xxx")
  await("the broken divert", function() return diagnostic('no block "cel"') end)
  local items = ask("textDocument/completion", at_cursor())
  assert(#items == 1 and items[1].label == "cellar", vim.inspect(items))
  type_keys("Alar<Esc>")
  assert(ask("textDocument/hover", at_cursor()).contents.value:find("block cellar"))
  type_keys("gd")
  await("the jump to the block", function() return vim.fn.line(".") == 5 end)
  assert(ask("textDocument/documentSymbol", at_cursor())[1].name == "cellar")

  type_keys("2Gf%l")
  vim.lsp.buf.rename("purse")
  await("the rename", function() return line(0, 2) == "Nora: 😀 You have %purse% coins." end)
  assert(line(vim.fn.bufnr("till.txt"), 1) == "@if inn.purse > 1")
  assert(messages[1]:find("Saves hold inn.gold", 1, true), vim.inspect(messages))

  assert(#vim.diagnostic.get(0) == 0, vim.inspect(vim.diagnostic.get(0)))
  vim.cmd("wall")
  await("the search", function() return #vim.diagnostic.get(0) == 1 and vim.diagnostic.get(0)[1].code == "never-reached" end)
  assert(#vim.diagnostic.get(notes) == 0, "notes.txt is taken for a script")

  vim.cmd("enew")
  type_keys("i-> nowhere<Esc>:write fresh.clyde<CR>")
  await("a buffer that is named as it is saved", function() return diagnostic('no block "nowhere"') end)
end

local succeeded, trouble = xpcall(session, debug.traceback)
io.stdout:write(succeeded and "The session is complete.\n" or trouble .. "\n" .. vim.inspect(vim.diagnostic.get()) .. "\n")
vim.cmd(succeeded and "qall!" or "cquit!")
