-- Checks that Neovim gets diagnostics, hover and completion from `xbase lsp`:
--     XBASE=target/release/xbase nvim --headless --clean -c 'luafile tests/editors/neovim.lua'

local PATIENCE_MS = 60000

---@param method string
---@param line integer
---@param character integer
---@return table
local function ask(method, line, character)
    local params = {
        textDocument = { uri = vim.uri_from_bufnr(0) },
        position = { line = line, character = character },
    }
    local _, answer = next(assert(vim.lsp.buf_request_sync(0, method, params, PATIENCE_MS)))
    return assert(answer.result, vim.inspect(answer))
end

---@param count integer
---@return table
local function await_diagnostics(count)
    local arrived = vim.wait(PATIENCE_MS, function()
        return #vim.diagnostic.get(0) == count
    end)
    assert(arrived, vim.inspect(vim.diagnostic.get(0)))
    return vim.diagnostic.get(0)
end

local function check()
    local xbase = vim.fn.fnamemodify(assert(vim.env.XBASE, "XBASE must name the program"), ":p")
    local root = vim.fn.tempname() .. " é"
    vim.fn.mkdir(root)
    vim.fn.writefile({ "def greeting() { 'Hello' }" }, root .. "/Lib.xbase")
    vim.fn.writefile({ "val text = Lib.greeting", "println('👽' + text.lenght)" }, root .. "/Main.xbase")
    vim.cmd("edit " .. vim.fn.fnameescape(root .. "/Main.xbase"))
    local start = vim.lsp.start or vim.lsp.start_client
    vim.lsp.buf_attach_client(0, start({ cmd = { xbase, "lsp" }, root_dir = root }))

    local misspelt = await_diagnostics(1)[1]
    assert(vim.fn.getline(2):sub(misspelt.col + 1, misspelt.end_col) == "lenght", vim.inspect(misspelt))
    vim.api.nvim_buf_set_text(0, 1, misspelt.col, 1, misspelt.end_col, { "length" })
    await_diagnostics(0)

    local hover = ask("textDocument/hover", 0, 5).contents.value
    assert(hover:find("val String text", 1, true), hover)

    local labels = vim.tbl_map(function(item)
        return item.label
    end, ask("textDocument/completion", 1, 20).items)
    assert(vim.tbl_contains(labels, "toFirstUpper"), vim.inspect(labels))
end

local passed, problem = pcall(check)
io.stderr:write(passed and "Neovim got diagnostics, hover and completion" or problem, "\n")
vim.cmd(passed and "qall!" or "cquit!")
