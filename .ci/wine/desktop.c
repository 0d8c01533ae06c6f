// Stands in for a user's desktop until its standard input ends.
//   hold FILE      keeps a file open, as a PDF viewer does
//   start PROGRAM  starts a program in a console of its own, as a double click does
//   browse ADDRESS writes the address to opened.txt, and ends
#include <stdio.h>
#include <windows.h>

int wmain(int count, wchar_t **words) {
    STARTUPINFOW window = {.cb = sizeof window, .dwFlags = STARTF_USESHOWWINDOW, .wShowWindow = SW_HIDE};
    PROCESS_INFORMATION started = {0};
    if (count != 3) return 2;
    if (!wcscmp(words[1], L"browse")) return fprintf(fopen("opened.txt", "w"), "%ls", words[2]) < 0;
    BOOL is_ready = wcscmp(words[1], L"hold")
        ? CreateProcessW(words[2], NULL, NULL, NULL, FALSE, CREATE_NEW_CONSOLE, NULL, NULL, &window, &started)
        : CreateFileW(words[2], GENERIC_READ, FILE_SHARE_READ, NULL, OPEN_EXISTING, 0, NULL) != INVALID_HANDLE_VALUE;
    puts(is_ready ? "ready" : "failed");
    fflush(stdout);
    while (getchar() != EOF) {}
    if (started.hProcess) TerminateProcess(started.hProcess, 0);
    return 0;
}
