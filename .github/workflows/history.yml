# Measures each push to main, keeps the history on the branch `history`, and publishes its trend on GitHub Pages.
name: History

on:
  push:
    branches: [main]

permissions:
  contents: read

jobs:
  track:
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v7
        with: { fetch-depth: 0 }
      - uses: actions/setup-node@v7
        with: { node-version: 24, cache: npm }
      - run: npm ci
      - run: npx quadbench run --results out/results --reports out/site/report
      - name: File the run on the branch
        run: |
          git worktree add --detach out/history
          git -C out/history switch history || git -C out/history switch --orphan history
          npx quadbench track out/results --history out/history
          cd out/history
          git config user.name 'github-actions[bot]'
          git config user.email '41898282+github-actions[bot]@users.noreply.github.com'
          git add --all
          git commit --allow-empty --message "Measure $GITHUB_SHA"
          # Another job may have pushed first. Its files have other names, so the rebase cannot conflict.
          for _ in 1 2 3 4 5; do
            git push origin history && exit
            git pull --rebase --strategy-option=ours origin history
          done
          exit 1
      - run: npx quadbench trend out/history --reports out/site
      - uses: actions/upload-pages-artifact@v5
        with: { path: out/site }

  publish:
    needs: track
    runs-on: ubuntu-latest
    concurrency: pages
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v5
