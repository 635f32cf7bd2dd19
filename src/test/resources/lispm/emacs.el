;;; Does in Emacs what docs/install.md says, and prints what was seen. -*- lexical-binding: t -*-
(require 'inf-lisp)
(require 'compile)

(defvar seen 1 "How far the listener's buffer has been read.")

(defun expect (text)
  "Waits for TEXT in the listener's buffer, and then for a prompt that Emacs knows for one, unless TEXT ends a line."
  (with-current-buffer "*inferior-lisp*"
    (let ((deadline (+ (float-time) 120)))
      (while (not (and (goto-char seen)
                       (search-forward text nil t)
                       (or (string-suffix-p "!" text) (re-search-forward "^[>→] \\'" nil t))))
        (when (> (float-time) deadline)
          (error "No %s in %s" text (buffer-string)))
        (accept-process-output nil 0.05))
      (setq seen (point))
      (princ (concat text "\n")))))

(defun type-line (text)
  (with-current-buffer "*inferior-lisp*"
    (goto-char (point-max))
    (insert text)
    (comint-send-input)
    (setq seen (point))))

(load (expand-file-name "settings.el") nil t)
(run-lisp inferior-lisp-program)
(expect "Lispm")

(with-temp-buffer
  (lisp-mode)
  (insert "(defun triple (x)\n  (* 3 x))")
  (lisp-eval-defun))
(expect "TRIPLE")
(type-line "(triple 14)")
(expect "42")

(make-directory "my files")
(with-temp-file "my files/more.lisp" (insert "(princ 'loaded)"))
(lisp-load-file (expand-file-name "my files/more.lisp"))
(expect "LOADED")

(type-line "(triple 'pear)")
(expect "is not a number")
(type-line ":c 5")
(expect "15")

(type-line "(progn (format t \"~A!~%\" 'spinning) (loop))")
(expect "SPINNING!")
(with-current-buffer "*inferior-lisp*" (comint-interrupt-subjob))
(expect "Control-C")
(type-line ":a")
(expect "")

(with-temp-file "my files/faulty.lisp" (insert "(defun a () 1)\n(defun b (unused) 2)\n\n(defun c () (go nowhere))\n"))
(with-current-buffer (compile "lispm compile 'my files/faulty.lisp'")
  (while compilation-in-progress (accept-process-output nil 0.05))
  (goto-char (point-min)))
(dotimes (_ 2)
  (next-error)
  (with-current-buffer "faulty.lisp"
    (princ (format "line %d\n" (line-number-at-pos)))))
