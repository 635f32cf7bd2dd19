;;; -*- Mode: Lisp; Package: FS; Base: 10; Requires: defstruct pathname-text -*-
;;; The hosts that pathnames name. LOCAL is the machine that Lispm runs on; each of the
;;; others keeps its files in a directory of LOCAL, or is logical.

(si:public user-id)

(special user-id)

(defconst *local-host* "LOCAL")

(defvar *hosts* nil)

(defvar user-login-machine *local-host* "The host that has the user's home directory.")

(defstruct (host :conc-name (:constructor make-host (name flavor device)))
  name
  flavor                                ;Of its pathnames.
  device                                ;The default.
  sample                                ;Its pathname with no components, once that has been needed.
  root                                  ;The name of the directory that stands for it, with a final slash; or nil.
  physical-host                         ;The name of the host that a logical one stands for.
  translations)                         ;A logical host's list of (directory device physical-directory).

(defun find-host (name)
  (loop for host in *hosts*
        when (equal (host-name host) (string-upcase name)) return host))

(defun get-host (name)
  (or (and (or (stringp name) (symbolp name)) (find-host name))
      (ferror ':unknown-host-name "There is no host named ~A" name)))

(defun add-host (name flavor device)
  (let ((host (make-host (upper-case-text name) flavor device)))
    (when (or (equal (host-name host) *local-host*) (equal (host-name host) "")
              (string-search-set '(#/: #\space) (host-name host)))
      (ferror nil "~S cannot be the name of a new host" name))
    (setq *hosts* (cons host (remq (find-host name) *hosts*)))
    host))

(defun define-host (name type &optional directory)
  "Makes a host whose names are in the syntax of :ITS, :TOPS-20 or :TENEX, and perhaps maps it to a directory."
  (let ((entry (assq (si:keyword-named type) '((:its its-pathname "DSK") (:tops-20 tops20-pathname "PS")
                                               (:tenex tenex-pathname "DSK")))))
    (or entry (ferror nil "~S is not :ITS, :TOPS-20 or :TENEX" type))
    (let ((host (add-host name (cadr entry) (caddr entry))))
      (if directory (map-host name directory))
      (host-name host))))

(setq *hosts* (list (make-host *local-host* 'unix-pathname ':unspecific)))
(define-host "AI" ':its)
(define-host "EE" ':tops-20)

(defun local-name-p (text)
  "True of a name that can only be meant for Unix."
  (let ((slash (string-search-char #// text)))
    (and slash (member (substring text 0 (1+ slash)) '("//" ".//" "..//" "~//")))))

(defun manifest-host (text)
  "The host that is named, with a colon, at the start or the end of a string, and the rest of the string."
  (let* ((parts (split-codes (text-codes text) #/:))
         (first (and (cdr parts) (find-host (string-left-trim " " (codes-text (car parts))))))
         (word (and (cdr parts) (not first) (null (remq #\space (car (last parts))))
                    (car (last (split-codes (car (last (split-codes (cadr (reverse parts)) #\space))) #/;)))))
         (last (and word (find-host (codes-text word)))))
    (cond (first (values first (substring text (1+ (length (car parts))))))
          (last (values last (string-right-trim " " (substring text 0 (- (string-length text) (length word) 1
                                                                         (length (car (last parts))))))))
          (t (values nil text)))))

(defun user-name ()
  (if (and (boundp 'user-id) (plusp (string-length user-id))) (string user-id) (si:%host-user-name)))
